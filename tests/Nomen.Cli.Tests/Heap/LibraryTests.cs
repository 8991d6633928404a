using System.Text.Json.Nodes;

namespace Nomen.Cli.Tests.Heap;

/// <summary>The whole journey, on data that real libraries loaded: the report, its fix, and a second report.</summary>
public class LibraryTests
{
    private const int Rows = 30_000;

    [Theory]
    [InlineData("System.Text.Json")]
    [InlineData("Newtonsoft")]
    [InlineData("Dapper")]
    [InlineData("EntityFramework")]
    public void The_attribute_on_the_named_property_saves_what_was_predicted(string library)
    {
        using Subject plain = new(library, Rows), marked = new($"{library}-fixed", Rows);
        JsonNode report = plain.Report();
        JsonNode top = Assert.Single(report["owners"].AsArray());

        Assert.Equal(("Shop.Sale.City", "attribute"), ((string)top["path"], (string)top["fix"]));
        Assert.Equal(("[SharedString]", "Shop.Sale.City"), ((string)top["edit"]["code"], (string)top["edit"]["where"]));
        Assert.Empty(top["alsoHeldBy"].AsArray());
        AssertNear(plain.HeapBytes, (long)report["heapBytes"], tolerance: 0.03);
        AssertNear(plain.HeapBytes - marked.HeapBytes, (long)top["savedBytes"], tolerance: 0.1);
        AssertHasNothingToAdvise(marked);
    }

    [Theory]
    [InlineData("Dictionary", "Rows[].Keys", "Rows[][\"City\"]")]
    [InlineData("DataTable", "Table[\"City\"]")]
    [InlineData("XDocument", "Document")]
    [InlineData("JObject", "Json[\"sales\"][].Keys", "Json[\"sales\"][][\"City\"]")]
    [InlineData("JsonNode", "Node[][\"City\"]")]
    [InlineData("DapperRow", "Results[][\"City\"]")]
    [InlineData("MemoryCache", "Cache[]")]
    public void ShareAll_on_the_named_member_saves_what_was_predicted(string library, params string[] paths)
    {
        using var subject = new Subject(library, Rows);
        long before = subject.HeapBytes;
        JsonNode report = subject.Report();
        JsonArray owners = report["owners"].AsArray();

        Assert.Equal(paths.Select(path => ($"Shop.Store.{path}", "share_all")), owners.Select(each => ((string)each["path"], (string)each["fix"])));
        AssertNear(before, (long)report["heapBytes"], tolerance: 0.03);
        subject.Apply(owners[0]["edit"]);
        AssertNear(before - subject.HeapBytes, owners.Sum(each => (long)each["savedBytes"]), tolerance: 0.1);
        AssertHasNothingToAdvise(subject);
    }

    private static void AssertNear(long measured, long reported, double tolerance) =>
        Assert.InRange(reported, measured * (1 - tolerance), measured * (1 + tolerance));

    private static void AssertHasNothingToAdvise(Subject subject)
    {
        JsonNode report = subject.Report();
        Assert.Empty(report["owners"].AsArray());
        Assert.Empty(report["outOfReach"].AsArray());
    }
}
