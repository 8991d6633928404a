using CsCheck;

namespace Nomen.Cli.Tests;

public class AdviceTests
{
    [Theory]
    [InlineData("number", "11.1|-3|1e5|NA|")]
    [InlineData("number", "$1,234.50|12%|1,5")]
    [InlineData("date", "2024-01-05|2024-01-05T10:00:00Z|2001/01/01 00:47")]
    [InlineData("date", "Jan 1 2000|Jun 12, 1998|1/5/2024 3:04 PM|05.01.2024|10:00:00")]
    [InlineData("boolean", "true|false|")]
    [InlineData("text", "00501|00544")]
    [InlineData("text", "1|2|many")]
    [InlineData("text", "1.2.3|1.10.0")]
    [InlineData("text", "May|June")]
    [InlineData("text", "NA|")]
    public void Only_text_is_advised_as_symbols(string kind, string values)
    {
        string[] cells = values.Split('|');
        var run = Run.Of("scan --json --from csv --separator |", "a|b\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{cells[i % cells.Length]}|x\n")));
        var field = run.Field("a");
        Assert.Equal((kind, kind == "text", kind == "text"), ((string)field["kind"], (string)field["advice"] == "symbol", (long)field["savedBytes"] > 0));
        Assert.Equal((long)field["savedBytes"] + (long)run.Field("b")["savedBytes"], (long)run.Report["savedBytes"]);
    }

    [Theory]
    [InlineData("{0}", 3)]
    [InlineData("u{0}", 900)]
    [InlineData("user_{0}", 8)]
    [InlineData("2024-01-1{0}", 5)]
    [InlineData("a{0}@example.com", 4)]
    public void Keys_that_look_like_ids_fold_however_few(string key, int count)
    {
        IEnumerable<string> users = Enumerable.Range(0, count).Select(i => $$"""
            "{{string.Format(null, key, i)}}": {"role": "r{{i % 2}}", "name": "n{{i}}"}
            """);
        Assert.Equal([$"*.role {count}/2", $"*.name {count}/{count}"], Run.Of("scan --json", $"{{{string.Join(',', users)}}}").Fields);
    }

    [Fact]
    public void Keys_that_are_names_fold_if_they_hold_the_same_record()
    {
        IEnumerable<string> users = "abcdefghij".Select(name => $$"""
            "{{name}}": {"role": "admin"}
            """);
        Assert.Equal(["*.role 10/1"], Run.Of("scan --json", $"{{{string.Join(',', users)}}}").Fields);
    }

    [Theory]
    [InlineData("""{"line1":"a","line2":"b","line3":"c"}""", 1)]
    [InlineData("""{"2019":"a","2020":"b","2021":"c"}""", 3)]
    [InlineData("""{"home":{"city":"a"},"work":{"city":"b"},"billing":{"city":"c"}}""", 1)]
    public void A_records_keys_stay(string record, int times) =>
        Assert.Equal(3, Run.Of("scan --json", string.Join('\n', Enumerable.Repeat(record, times))).Fields.Length);

    [Fact]
    public void The_table_is_in_order_of_saving_and_points_to_sharing()
    {
        string input = "id,pairs,threes,short,long\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"i{i},p{i / 2},f{i / 3:D8},s{i % 2},a longer value {i % 2}\n"));
        string table = Run.Of("scan", input).AssertFitsThePage();
        Assert.Matches(@"(?s)\nlong .*\nshort .*\nthrees [^\n]* 2\.6 kB +- +shared\n.*\npairs [^\n]* - +- +string\n.*\nid ", table);
        Assert.Equal(["long 300/2"], Run.Of("scan --json --top 1", input).Fields);
        Assert.DoesNotContain("short", Run.Of("scan --top 1", input).Output);
    }

    [Fact]
    public void Any_keys_and_values_fit_the_page() => Nomen.Tests.Generators.Check(
        Nomen.Tests.Generators.Name.Array[8],
        names =>
        {
            var inner = new Dictionary<string, string> { [string.Concat(names)] = names[0], [names[1]] = string.Concat(names) };
            Run.Of("scan", System.Text.Json.JsonSerializer.Serialize(new[] { new { outer = inner }, new { outer = inner } })).AssertFitsThePage();
        },
        cases: 100);

    [Theory]
    [InlineData("")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0")]
    public void A_log_is_read_by_its_hashes(string start)
    {
        string log = start + """
            I, [2024-01-05T10:00:00.000001 #1]  INFO -- : Started GET "/users/7" for 127.0.0.1
            I, [2024-01-05T10:00:00.000002 #1]  INFO -- :   Parameters: {"id"=>"7"}
            I, [2024-01-05T10:00:00.000003 #1]  INFO -- : Completed 200 OK in 5ms
            """;
        Assert.Equal(["id 1/1"], Run.Of("scan --json", log).Fields);
        Assert.Equal(new Run(0, "[{\"id\":\"7\"}]\n", ""), Run.OnFile("convert", "production.log.1", log));
        Assert.Equal(new Run(0, "{\"id\":\"7\"}\n", ""), Run.Of("convert --lines", log));
    }

    [Fact]
    public void A_broken_line_of_a_log_is_noted_and_a_log_without_hashes_is_text()
    {
        var run = Run.OnFile("scan --json", "a.log", "got {a: \"x\"}\ngot {a: \"cut");
        Assert.Equal(["a 1/1"], run.Fields);
        Assert.Contains("a.log:2: note:", run.Error);
        Assert.Equal(["(identifiers) 3/2"], Run.OnFile("scan --json", "a.log", "up\ndown up\n").Fields);
    }

    [Theory]
    [InlineData("heap")]
    [InlineData("scan")]
    [InlineData("convert")]
    public void Help_has_examples(string command) => Assert.Matches($@"(?s)Options:.*Examples:\n.*nomen {command}", Run.Of($"{command} --help").Output);
}
