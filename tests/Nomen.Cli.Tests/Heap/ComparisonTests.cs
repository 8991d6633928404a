using System.Text;
using System.Text.Json.Nodes;

namespace Nomen.Cli.Tests.Heap;

public sealed class ComparisonTests(ComparisonTests.BeforeAndAfter dumps) : IClassFixture<ComparisonTests.BeforeAndAfter>
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_baseline_shows_what_the_fix_changed(string encoding)
    {
        var saved = Encoding.GetEncoding(encoding);
        string baseline = dumps.Save("before.json", [.. saved.GetPreamble(), .. saved.GetBytes(dumps.Json.ReplaceLineEndings("\r\n"))]);
        JsonNode before = JsonNode.Parse(dumps.Json), now = Run.Of($"heap {dumps.After} --json --baseline {baseline}").Report;
        JsonNode change = Assert.Single(now["baseline"]["changes"].AsArray());

        Assert.Equal((long)before["heapBytes"], (long)now["baseline"]["heapBytes"]);
        Assert.Equal(
            ("Shop.Store.Table[\"City\"]", (long)before["owners"][0]["savedBytes"], 0),
            ((string)change["path"], (long)change["savedBytesBefore"], (long)change["savedBytes"]));
        Assert.Matches(@"Shop.Store.Table\[""City""\] +1.1 MB +0 B +-1.1 MB", Run.Of($"heap {dumps.After} --baseline {baseline}").AssertFitsThePage());
    }

    [Fact]
    public void A_report_of_the_last_release_is_compared_by_its_totals()
    {
        string baseline = dumps.Save("old.json", """{"source":"x","heapBytes":99000000,"stringBytes":7000000,"savedBytes":0,"fields":[]}"""u8);
        string table = Run.Of($"heap {dumps.Before} --baseline {baseline}").AssertFitsThePage().ReplaceLineEndings(" ");
        Assert.Contains("the heap went from 99.0 MB to", table);
        Assert.Contains("Only that report counts garbage", table);
        Assert.DoesNotContain("Saved before", table);
    }

    [Theory]
    [InlineData("", "not the report of a heap")]
    [InlineData("""{"files":[],"fields":[]}""", "not the report of a heap")]
    [InlineData("""{"heapBytes":1,"stringBytes":1,"owners":[null]}""", "not the report of a heap")]
    [InlineData("{\n\"heapBytes\": 12", ":2:16: this report is damaged or cut off")]
    public void What_is_no_baseline_is_named_before_the_heap_is_read(string text, string cause)
    {
        string baseline = dumps.Save("bad.json", Encoding.UTF8.GetBytes(text));
        Run.Of($"heap --pid {int.MaxValue} --baseline {baseline}").AssertFails(baseline, cause);
    }

    [Fact]
    public void A_saving_over_the_limit_is_exit_code_3_after_the_whole_report()
    {
        long saving = (long)JsonNode.Parse(dumps.Json)["savedBySharedStrings"];
        var over = Run.Of($"heap {dumps.Before} --json --fail-over {saving - 1}");
        Assert.Equal((3, dumps.Json), (over.ExitCode, over.Output));
        Assert.Contains("sharing would save 1.1 MB", over.Error);
        Run.Of($"heap {dumps.Before} --fail-over {saving}").Succeeds();
        Run.Of($"heap {dumps.After} --fail-over 100kB").Succeeds();
        Assert.Equal(2, Run.Of($"heap {dumps.After} --fail-over much").ExitCode);
    }

    [Theory]
    [InlineData("50MB", 50_000_000L)]
    [InlineData("1.5 gb", 1_500_000_000L)]
    [InlineData("800k", 800_000L)]
    [InlineData("2MiB", 2_097_152L)]
    [InlineData("0", 0L)]
    [InlineData("1,5MB", null)]
    [InlineData("-1", null)]
    public void Sizes_are_read_as_they_are_written(string text, long? bytes) => Assert.Equal(bytes, ByteSize.Parse(text));

    public sealed class BeforeAndAfter : Scratch
    {
        public BeforeAndAfter()
        {
            using var subject = new Subject("DataTable", 20_000);
            subject.Dump(Before);
            Json = Run.Of($"heap --json {Before}").Succeeds().Output;
            subject.Apply(JsonNode.Parse(Json)["owners"][0]["edit"]);
            subject.Dump(After);
        }

        public string Before => PathOf("before");

        public string After => PathOf("after");

        public string Json { get; }
    }
}
