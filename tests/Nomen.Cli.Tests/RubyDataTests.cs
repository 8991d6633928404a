using System.Text;
using System.Text.Json.Nodes;
using Nomen.Ruby;
using Nomen.Tests;

namespace Nomen.Cli.Tests;

/// <summary>What Ruby programs store and print.</summary>
public class RubyDataTests
{
    [Theory]
    [InlineData("per day {Fri, 05 Jan 2024=>3, Sat, 06 Jan 2024=>4}", """{"Fri, 05 Jan 2024":3,"Sat, 06 Jan 2024":4}""")]
    [InlineData("{2024-01-05 00:00:00 UTC=>{:n=>3}}", """{"2024-01-05 00:00:00 UTC":{"n":3}}""")]
    [InlineData("{[1, 2]=>{a: 1}} {nil=>1} {User=>2}", "{\"[1, 2]\":{\"a\":1}}\n{\"\":1}\n{\"User\":2}")]
    [InlineData("""error="bad '{}' and '{a: b} c'" record={"n"=>1}""", """{"n":1}""")]
    [InlineData("{:id=>Oid('65e1'), :ttl=>1 day and 2 hours, :to=>[http://localhost/]}", """{"id":"Oid('65e1')","ttl":"1 day and 2 hours","to":["http://localhost/"]}""")]
    [InlineData("""{"p"=><Params {"a"=>1} permitted: true>, "n"=>1}""", """{"p":"<Params {\"a\"=>1} permitted: true>","n":1}""")]
    [InlineData("{e: #<E: bad '<null>}' at 7>, n: 7}", """{"e":"#<E: bad '<null>}' at 7>","n":7}""")]
    [InlineData("""in={"id":1} out={"error":null}""", "{\"id\":1}\n{\"error\":null}")]
    [InlineData("{a: 0.12345678901234567891e18}", """{"a":123456789012345678.91}""")]
    public void A_hash_in_a_log_line_is_found_whole(string line, string records) => Assert.Equal(new Run(0, records + "\n", ""), Run.Of("convert --lines", line));

    [Fact]
    public void JSON_in_a_line_has_string_keys() =>
        Assert.Equal("{\"k\" => \"v\"}\n{\"k\" => nil}\n", Run.Of("convert --lines --to ruby", "a {\"k\":\"v\"}\nb {\"k\":null}").Output);

    [RubyFact("psych")]
    public void The_messages_of_real_exceptions_stay_whole()
    {
        const string Script = """
            require "json"; require "yaml"; require "date"; require "uri"
            texts = ["<a>}", "a: b: c", "[1,", "\"", "{x: 1}", "a>, b", "'", "=>", "#<", "Array<String>, got nil"]
            faults = %w[JSON.parse(t) YAML.load(t) Integer(t) Date.iso8601(t) URI(t) t.nope {}.fetch(t) File.read(t) Regexp.new(t) Object.const_get(t) raise(t) t.freeze.clear 1+t]
            texts.product(faults).each do |text, fault|
              t = text.dup
              eval(fault)
            rescue => error
              dump = error.inspect.lines.first.chomp.sub(/(?<!>)\z/, ">")
              puts JSON.generate([dump, "WARN {error: #{dump}, n: 7}"])
            end
            """;
        JsonNode[] rows = [.. Encoding.UTF8.GetString(Tools.Ruby(Script)).TrimEnd().Split('\n').Select(row => JsonNode.Parse(row))];
        Assert.InRange(rows.Length, 90, 130);
        Assert.All(rows, row =>
        {
            var run = Run.Of("convert --lines", (string)row[1]);
            Assert.True(run.ExitCode == 0, run.Error);
            Assert.Equal(new JsonObject { ["error"] = (string)row[0], ["n"] = 7 }.ToJsonString(), run.Report.ToJsonString());
        });
    }

    [Theory]
    [InlineData("", "{\n  \"tags\" => [\n    [0] \"a\",\n    [1] \"b\"\n  ]\n}", """{"tags":["a","b"]}""")]
    [InlineData("", "--- !ruby/object:Job\nid: 1\n", """{"_class":"Job","id":1}""")]
    [InlineData(" --to ruby", "[0.1234567890123456789012345678901234]", "[0.1234567890123456789012345678901234]")]
    [InlineData(" --from yaml", "a: 123456789012345678.91", """{"a":123456789012345678.91}""")]
    [InlineData(" --keys snake", """{"-1":1,"1":2}""", """{"-1":1,"1":2}""")]
    public void Nothing_is_lost(string options, string input, string expected) => Assert.Equal(new Run(0, expected + "\n", ""), Run.Of("convert" + options, input));

    [Fact]
    public void Marshal_is_detected_converted_and_scanned()
    {
        byte[] data = RubyMarshal.Dump(RubyLiteral.Parse("""[{role: :admin}, {role: "admin"}]"""));
        Assert.Equal(new Run(0, "[{role: :admin}, {role: \"admin\"}]\n", ""), Run.Of("convert --to ruby", data));
        Assert.Equal(["role 2/1"], Run.Of("scan --json", data).Fields);
        Run.Of("convert --from marshal", data[..^2]).AssertFails("<stdin>:", "offset");
    }

    [Theory]
    [InlineData("{a: [1, \"b\"]}", "{a: [1, \"b\"]}")]
    [InlineData("id,n\na,1\nb,2\n", """[{"id" => "a", "n" => "1"}, {"id" => "b", "n" => "2"}]""")]
    public void Marshal_is_written(string input, string expected)
    {
        using var output = new MemoryStream();
        Assert.Equal(0, Tool.Run(["convert", "--to", "marshal"], new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, TextWriter.Null)));
        Assert.Equal(expected, RubyLiteral.Inspect(RubyMarshal.Load(output.ToArray())));
    }
}
