using System.Text.Json.Nodes;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Tests.Heap;

public sealed class OwnerTests(OwnerTests.WaysDump dump) : IClassFixture<OwnerTests.WaysDump>
{
    private const int Count = 2_000;

    [Theory]
    [InlineData("Ways.Pair.Item2[]", "pair", "Pair", "Ways")]
    [InlineData("Ways.Lookup[][]", "lookup", "Lookup", "Ways")]
    [InlineData("Ways.Anonymous[].City", "anonymous", "Anonymous", "Ways")]
    [InlineData("Ways.Lazy.Value[]", "lazy", "Lazy", "Ways")]
    [InlineData("Ways.Pending.Result[]", "task", "Pending.Result", "Ways")]
    [InlineData("Ways.Local.Value[]", "thread local", "Local.Value", "Ways")]
    [InlineData("Ways.Find (captured names)[]", "captured", "names", "Ways")]
    [InlineData("Ways.Wait (local guests)[]", "awaited", "guests", "Ways.Wait")]
    [InlineData("Ways._perThread[]", "thread static", "_perThread", "Ways")]
    [InlineData("Registry.Names[]", "generic static", "Names", "Registry")]
    [InlineData("Note.Lines[]", "weak", "Lines", "Note")]
    [InlineData("Ways.Sets[][]", "set", "Sets", "Ways")]
    [InlineData("Ways.ById[]", "by id", "ById", "Ways")]
    [InlineData("Ways.Sections[\"cities\"][]", "section", "Sections", "Ways")]
    [InlineData("Ways.Concurrent[][\"city\"]", "concurrent", "Concurrent", "Ways")]
    [InlineData("Ways.Sorted[][\"city\"]", "sorted", "Sorted", "Ways")]
    [InlineData("Ways.SortedLists[][\"city\"]", "sorted list", "SortedLists", "Ways")]
    [InlineData("Ways.Immutable[][\"city\"]", "immutable", "Immutable", "Ways")]
    [InlineData("Ways.Frozen[][\"city\"]", "frozen", "Frozen", "Ways")]
    [InlineData("Ways.Tables[][\"city\"]", "hashtable", "Tables", "Ways")]
    [InlineData("Ways.Expandos[][\"city\"]", "expando", "Expandos", "Ways")]
    [InlineData("Parcel.Tags[]", "tag", "Parcels", "Ways")]
    [InlineData("Parcel.Code", "code", "Parcels", "Ways")]
    [InlineData("Parcel.Label", "label", "Parcels", "Ways")]
    public void Strings_are_given_to_the_nearest_member_with_a_call_that_reaches_them(string path, string value, string argument, string scope)
    {
        JsonNode owner = dump.Owner($"Shop.{path}");
        Assert.Contains(($"{value} 0", Count / 4), owner["commonest"].AsArray().Select(each => ((string)each["value"], (int)each["count"])));
        Assert.Equal("share_all", (string)owner["fix"]);
        Assert.Equal(($"SharedString.ShareAll({argument});", $"Shop.{scope}"), ((string)owner["edit"]["code"], (string)owner["edit"]["where"]));
    }

    [Fact]
    public void Carrying_out_the_calls_leaves_only_the_rows_that_they_were_not_for()
    {
        using var subject = new Subject("ways", Count);
        JsonNode[] owners = [.. dump.Report["owners"].AsArray()];
        IEnumerable<JsonNode> edits = owners.SelectMany(owner =>
            owner["alsoHeldBy"].AsArray().Select(other => other["edit"]).Append(owner["uniqueValues"]?["instead"] ?? owner["edit"]));
        foreach (JsonNode edit in edits.Where(edit => (string)edit["where"] == "Shop.Ways" && !$"{edit["code"]}".Contains("(names)")))
            subject.Apply(edit);

        Assert.Equal(
            ["Shop.Note.Lines[]", "Shop.Registry.Names[]", "Shop.Ways.Find (captured names)[]", "Shop.Ways.Wait (local guests)[]"],
            subject.Report()["owners"].AsArray().Select(owner => (string)owner["path"]).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void An_inherited_property_is_priced_for_each_type_and_unique_values_speak_against_the_attribute()
    {
        JsonNode name = dump.Owner("Shop.Village.Name");
        Assert.Equal(((Count - 4) * 40) - (4 * 54), (long)name["savedBytes"]);
        Assert.Equal(("attribute", "Shop.Named.Name"), ((string)name["fix"], (string)name["edit"]["where"]));
        Assert.Equal((Count, Count * 54), ((int)name["uniqueValues"]["count"], (int)name["uniqueValues"]["costBytes"]));
        Assert.Equal("SharedString.ShareAll(Things);", (string)name["uniqueValues"]["instead"]["code"]);
        Assert.DoesNotContain("Shop.Person.Name", dump.Paths);
    }

    [Fact]
    public void What_two_members_hold_is_one_row_that_names_both()
    {
        Assert.Equal("Shop.Ways.Copy[]", (string)Assert.Single(dump.Owner("Shop.Ways.Both[]")["alsoHeldBy"].AsArray())["path"]);
        Assert.DoesNotContain("Shop.Ways.Copy[]", dump.Paths);
    }

    [Fact]
    public void Duplicates_that_no_fix_reaches_are_named_apart()
    {
        Assert.Equal("Shop.Ways.Xml", (string)Assert.Single(dump.Report["outOfReach"].AsArray())["path"]);
        Assert.DoesNotContain("Shop.Ways.Xml", dump.Paths);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --top 3")]
    public void The_rows_add_up_to_the_total(string top)
    {
        JsonNode report = Run.Of($"heap --json {dump.File}{top}").Report;
        long[] savings = [.. report["owners"].AsArray().Select(owner => (long)owner["savedBytes"])];
        Assert.Equal(savings.OrderDescending(), savings);
        Assert.Equal((long)dump.Report["savedBySharedStrings"], savings.Sum() + (long)report["unlistedBytes"]);
        Assert.InRange((long)dump.Report["unlistedBytes"], 0, 20_000);
    }

    [Fact]
    public void Owners_and_fields_count_the_same_strings() =>
        Assert.Contains($"with {ByteSize.Format((long)dump.Report["stringBytes"])} of strings", Run.Of($"heap {dump.File}").AssertFitsThePage());

    [Fact]
    public void Garbage_counts_only_when_it_is_asked_for()
    {
        var all = Run.Of($"heap --json --include-garbage {dump.File}");
        Assert.Contains($"Shop.Litter.Text {Count}/4", all.Fields);
        Assert.Contains("Shop.Litter.Text", all.Report["owners"].AsArray().Select(owner => (string)owner["path"]));
        Assert.True((long)all.Report["heapBytes"] > (long)dump.Report["heapBytes"]);
        Assert.DoesNotContain("Litter", dump.Report.ToJsonString());
    }

    [Fact]
    public void Options_overrule_whose_an_assembly_is()
    {
        Assert.Equal(["Nomen.Cli.Subject"], dump.Report["assemblies"].AsArray().Select(each => (string)each));
        Assert.Empty(Run.Of($"heap --json {dump.File} --not-mine nomen.cli.*").Report["owners"].AsArray());

        var run = Run.Of($"heap {dump.File} --top 99 --mine System.Private.Xml.dll --mine Missing");
        Assert.Contains("System.Xml.XmlText._data", run.AssertFitsThePage());
        Assert.Equal($"{dump.File}: note: no assembly is called Missing\n", run.Error);
    }

    [Theory]
    [InlineData("Shop.Domain", "Another Company", "AB", true)]
    [InlineData("Billing", null, "", true)]
    [InlineData("Billing", "Shop Ltd", "", true)]
    [InlineData("Dapper", "Stack Exchange", "", false)]
    [InlineData("Npgsql", null, "AB", false)]
    public void An_assembly_is_the_users_by_its_name_or_its_maker(string name, string company, string key, bool isUsers) =>
        Assert.Equal(isUsers, UserAssemblies.BelongsWith(new(name, company, key, []), main: new("Shop.Web", "Shop Ltd", "", [])));

    [Fact]
    public void Long_chains_and_cycles_are_followed()
    {
        using var subject = new Subject("chains", 300_000);
        JsonArray owners = subject.Report()["owners"].AsArray();
        Assert.Equal(
            ["SharedString.ShareAll(List);", "SharedString.ShareAll(Nested);", "SharedString.ShareAll(Ring);"],
            owners.Select(owner => (string)owner["edit"]["code"]).Order());
        Assert.All(owners, owner => Assert.InRange((int)owner["objects"], 299_980, 300_000));
    }

    [Fact]
    public void Symbols_are_counted_as_the_table_counts_them_and_those_that_never_repeat_are_found()
    {
        using var subject = new Subject("leak", 20_000);
        JsonNode symbols = subject.Report()["symbols"];
        long[] own = subject.Figures("symbols");

        Assert.Equal(own[..2], new[] { (long)symbols["living"], (long)symbols["immortal"] });
        Assert.InRange((long)symbols["tableBytes"], own[2] * 0.95, own[2] * 1.05);
        JsonNode holder = Assert.Single(symbols["unrepeated"].AsArray());
        Assert.Equal(("Shop.Leak.Session.Id", 20_000), ((string)holder["path"], (int)holder["unrepeated"]));
        Assert.Contains("of which 40,000 immortal", Run.Of($"heap --pid {subject.Id}").AssertFitsThePage());
        Assert.Null(dump.Report["symbols"]);
    }

    public sealed class WaysDump : Scratch
    {
        public WaysDump()
        {
            using var subject = new Subject("ways", Count);
            subject.Dump(File);
            Report = Run.Of($"heap --json {File}").Succeeds().Report;
        }

        public string File => PathOf("ways");

        public JsonNode Report { get; }

        public IEnumerable<string> Paths => Report["owners"].AsArray().Select(owner => (string)owner["path"]);

        public JsonNode Owner(string path) => Assert.Single(Report["owners"].AsArray(), owner => (string)owner["path"] == path);
    }
}
