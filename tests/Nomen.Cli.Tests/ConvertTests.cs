using System.Text;

namespace Nomen.Cli.Tests;

public class ConvertTests
{
    [Theory]
    [InlineData("", """=> {:id=>7, "tags"=>[:a, nil], ok?: 1.0}""", """{"id":7,"tags":["a",null],"ok?":1.0}""")]
    [InlineData("", """{"id"=>"7"}""", """{"id":"7"}""")]
    [InlineData("", "# settings\n%i[a b]", """["a","b"]""")]
    [InlineData(" --to ruby", """{"a b": [1, null]}""", """{"a b" => [1, nil]}""")]
    [InlineData(" --to ruby", """{"a": nil}""", "{a: nil}")]
    [InlineData(" --to ruby --keys symbol", """[{"a":{"b c":1}}]""", """[{a: {"b c": 1}}]""")]
    [InlineData(" --to ruby --keys symbol --old-hash-style --pretty", """{"a":1}""", "{\n  :a=>1\n}")]
    [InlineData(" --to ruby --keys string", "{a: {b: 1}}", """{"a" => {"b" => 1}}""")]
    [InlineData(" --keys snake", "User Name,orderID\nA,1\n", """[{"user_name":"A","order_id":"1"}]""")]
    [InlineData(" --to ruby", ":pool: 5\n:mode: :fast\n", "{pool: 5, mode: :fast}")]
    [InlineData(" --double-colon-text", "host: ::1\n", """{"host":"::1"}""")]
    [InlineData(" --to yaml", "{a: [1], \"b\" => :c}", "---\n:a:\n- 1\nb: :c")]
    [InlineData("", "{\"a\":1}\n{\"a\":2}\n", """[{"a":1},{"a":2}]""")]
    [InlineData(" --from yaml", "--- 1\n--- 2\n", "[1,2]")]
    [InlineData(" --on-conflict first", """{id: 1, "id" => 2}""", """{"id":1}""")]
    [InlineData(" --unrepresentable null", "[NaN]", "[null]")]
    public void Data_converts_with_its_source_guessed(string options, string input, string expected)
    {
        var run = Run.Of("convert" + options, input);
        Assert.Equal((0, expected + "\n"), (run.ExitCode, run.Output + (run.ExitCode == 0 ? "" : run.Error)));
    }

    [Theory]
    [InlineData("", """{id: 1, "id" => 2}""", "<stdin>:", "--on-conflict")]
    [InlineData(" --to ruby --keys snake", """{"aB":1,"a_b":2}""", "<stdin>:", ":a_b")]
    [InlineData("", "{a: NaN}", "<stdin>:", "--unrepresentable")]
    [InlineData("", "{a: 1,\n b: \"open}", "<stdin>:2:5:", "never closed")]
    [InlineData("", "{a: `ls`}", "<stdin>:1:5:", "expected a value")]
    [InlineData("", "{\"a\":1,}", "<stdin>:1:", "trailing comma")]
    [InlineData("", "---\na: [1\n", "<stdin>:", "invalid YAML")]
    [InlineData("", "just some words", "<stdin>:", "--from")]
    [InlineData("", "", "<stdin>:", "empty")]
    public void What_cannot_convert_is_an_error_with_no_output(string options, string input, string place, string cause)
    {
        var run = Run.Of("convert" + options, input);
        run.AssertFails(place, cause);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void A_log_streams_and_broken_lines_are_reported_while_the_rest_go_on()
    {
        byte[] log = Encoding.Latin1.GetBytes(string.Join("\r\n",
            "Started GET \"/users/{id}\" from K\u0001ln {{x}}",
            """  Parameters: {"id"=>"7", "f"=>#<Upload @n="}">, "pw"=>[FILTERED]} (3ms)""",
            """  Parameters: {"id"=>"8", "q"=>{"a"=>"b"}, "cut"=>"o""",
            "no hash here, Köln",
            """job {a: "Köln"}""",
            """json {"a":null} and {b: 2}""",
            "{x: NaN}",
            "last {}"));
        var run = Run.Of("convert --lines", log);
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["""{"id":"7","f":"#<Upload @n=\"}\">","pw":"[FILTERED]"}""", """{"a":null}""", """{"b":2}""", "{}", ""], run.Output.Split('\n'));
        Assert.Equal(["3", "5", "7"], run.Error.TrimEnd().Split('\n').Select(line => line.Split(':')[1]));
    }

    [Fact]
    public void Rows_and_JSON_Lines_stream_too()
    {
        var rows = Run.Of("convert --lines --from csv", "a,b\n1,2\n3\n4,5\n");
        Assert.Equal((1, "{\"a\":\"1\",\"b\":\"2\"}\n{\"a\":\"4\",\"b\":\"5\"}\n"), (rows.ExitCode, rows.Output));
        Assert.Equal(new Run(0, "{a: 1}\n[nil]\n", ""), Run.Of("convert --lines --from json --to ruby --keys symbol", "{\"a\":1}\n\n[null]"));
        Assert.Equal(2, Run.Of("convert --lines --to yaml").ExitCode);
    }

    [Theory]
    [InlineData("""[{role: :admin, "tags" => ["a", :a]}, {:role=>"admin"}]""")]
    [InlineData("{\"role\"=>:admin, tags: %w[a a]}\n{role: :admin}\n")]
    [InlineData("---\n- :role: :admin\n  tags: [a, a]\n- role: admin\n")]
    public void Scan_reads_Ruby_and_YAML_in_any_encoding(string input) =>
        Assert.Equal(["role 2/1", "tags[] 2/1"], Run.Of("scan --json", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(input)]).Fields);
}
