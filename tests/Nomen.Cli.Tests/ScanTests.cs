namespace Nomen.Cli.Tests;

public class ScanTests
{
    [Theory]
    [InlineData("""{"a":"x","b":{"c":["p","q"],"d":1}}""" + "\n" + """{"a":"\u0078","b":{"c":[]},"e":[{"f":"y"},[["z"]]]}""", "jsonl")]
    [InlineData("""[{"a":"x","b":{"c":["p","q"],"d":1}}, /* next */ {"a":"x","b":{"c":[]},"e":[{"f":"y"},[["z"]]]}]""", "json")]
    public void Records_give_the_same_paths_in_JSON_and_JSON_Lines(string input, string format)
    {
        var run = Run.Of("scan --json", input);
        Assert.Equal(["a 2/1", "b.c[] 2/2", "e[].f 1/1", "e[][][] 1/1"], run.Fields);
        Assert.Equal(format, (string)run.Report["files"][0]["format"]);
        Assert.Equal((9, 6), ((int)run.Report["keys"]["count"], (int)run.Report["keys"]["distinct"]));
    }

    [Fact]
    public void Odd_keys_keep_paths_apart() =>
        Assert.Equal(["(value) 1/1", "[\"a.b\"] 1/1", "a.b 1/1", "[\"\"] 1/1"], Run.Of("scan --json", """["v",{"a.b":"x","a":{"b":"y"},"":"z"}]""").Fields);

    [Fact]
    public void Repeating_names_are_advised_as_symbols_and_unique_data_is_not()
    {
        var run = Run.Of("scan --json", "id,status\n" + Lines(100, i => $"id{i},{(i % 4 == 0 ? "paid" : "open")}"));
        Assert.Equal("string", (string)run.Field("id")["advice"]);
        Assert.Equal(
            """{"path":"status","count":100,"distinct":2,"capped":false,"stringBytes":3200,"symbolBytes":252,"advice":"symbol","commonest":[{"value":"open","count":75},{"value":"paid","count":25}],"kind":"text","savedBytes":2948,"savedBySharing":0,"sharedStringBytes":172,"savedBySharedStrings":3028}""",
            run.Field("status").ToJsonString());
    }

    [Theory]
    [InlineData("int naïve = f(x_1, 42, 0x1F);\nreturn naïve;\n", "6/5")]
    [InlineData("[2026-01-02] started\n[2026-01-03] started", "2/1")]
    [InlineData("[INFO] up\n", "2/2")]
    public void Text_is_read_as_identifiers(string input, string expected) =>
        Assert.Equal([$"(identifiers) {expected}"], Run.Of("scan --json", input).Fields);

    [Fact]
    public void The_format_can_be_overridden() =>
        Assert.Equal(["(identifiers) 2/2"], Run.Of("scan --json --format text", """{"a":"b"}""").Fields);

    [Fact]
    public void A_field_of_all_different_values_is_capped()
    {
        string input = Lines(120_000, i => $$"""{"id":"v{{i}}","kind":"k{{i % 3}}"}""");
        var run = Run.Of("scan --json", input);
        Assert.Equal(["id 120000/100000", "kind 120000/3"], run.Fields);
        Assert.Equal((true, "string"), ((bool)run.Field("id")["capped"], (string)run.Field("id")["advice"]));
        Assert.Contains("more than 100,000", Run.Of("scan", input).Output);
    }

    [Fact]
    public void Keys_that_are_ids_fold_into_one_field_and_nothing_goes_uncounted()
    {
        var run = Run.Of("scan --json", Lines(3_000, i => $$$$"""{"users":{"u{{{{i}}}}":{"role":"r{{{{i % 2}}}}","tags":["t"]}},"z":"end"}"""));
        Assert.Equal(["users.*.role 3000/2", "users.*.tags[] 3000/1", "z 3000/1"], run.Fields);
        Assert.Equal((15_000, 3_004), ((int)run.Report["keys"]["count"], (int)run.Report["keys"]["distinct"]));
    }

    [Fact]
    public void Ids_within_ids_fold_too()
    {
        string Inner(int i) => string.Join(',', Enumerable.Range(0, 200).Select(j => $"\"b{i}_{j}\":{{\"v\":\"x\"}}"));
        string input = $"{{\"m\":{{{string.Join(',', Enumerable.Range(0, 200).Select(i => $"\"a{i}\":{{{Inner(i)}}}"))}}},\"z\":\"end\"}}";
        Assert.Equal(["m.*.*.v 40000/1", "z 1/1"], Run.Of("scan --json", input).Fields);
    }

    [Fact]
    public void A_value_too_long_for_a_symbol_is_counted_and_advised_as_a_string()
    {
        var run = Run.Of("scan --json", Lines(4, _ => $$"""{"body":"{{new string('x', 200_000)}}"}"""));
        Assert.Equal((4, true, "string"), ((int)run.Field("body")["count"], (bool)run.Field("body")["capped"], (string)run.Field("body")["advice"]));
    }

    [Fact]
    public void Text_from_a_file_is_never_markup_or_a_control_sequence()
    {
        string output = Run.Of("scan", """{"[red]k":"\u001b[2J[/]"}""").Output;
        Assert.Contains("[red]k", output);
        Assert.Contains(@"\u001B[2J[/]", output);
        Assert.DoesNotContain('\u001b', output);
    }

    [Theory]
    [InlineData("{\"a\":1}\n{\"a\":\n{\"a\":2}\n", "<stdin>:2:", "cut off")]
    [InlineData("{\"a\":1}\n\n{\"a\":oops}\n", "<stdin>:3:6:", "invalid JSON")]
    [InlineData("[\n{\"a\":1},\n{\"a\":1,}]", "<stdin>:3:", "trailing comma")]
    [InlineData("[\n1,\n\"\\ud800\"]", "<stdin>:3:", "surrogate")]
    [InlineData("{\"a\":[", "<stdin>:1:", "cut off")]
    public void Broken_JSON_gets_its_line_and_cause(string input, string place, string cause) => Run.Of("scan", input).AssertFails(place, cause);

    [Theory]
    [InlineData("scan --format xml", 2, "json")]
    [InlineData("scan --jsno", 2, "--jsno")]
    [InlineData("scan --encoding klingon", 2, "klingon")]
    [InlineData("scan --header-line 0", 2, "from 1 up, not '0'")]
    [InlineData("convert --header-line x", 2, "from 1 up, not 'x'")]
    [InlineData("scan --header-line 2 --no-header", 2, "cannot go with")]
    [InlineData("scan --csharp class", 2, "such as Movie")]
    [InlineData("heap", 2, "--pid")]
    [InlineData("scan missing.json", 1, "missing.json: there is no such file")]
    [InlineData("scan .", 1, "folder")]
    public void Mistakes_on_the_command_line_are_named(string arguments, int exitCode, string message)
    {
        var run = Run.Of(arguments);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Empty_input_has_no_fields() => Assert.Empty(Run.Of("scan --json --format json").Fields);

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
}
