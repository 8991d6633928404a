using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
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

    [Theory]
    [InlineData("[INFO ] bound {[::1]:9300}, {127.0.0.1:9300}")]
    [InlineData("peers {::1} {fe80::1%eth0} {[a, b]} in {Admin::User}, expected { after the name")]
    public void Braces_around_an_address_are_no_hash(string line) => Assert.Equal("", Run.Of("convert --lines", line).Succeeds().Output);

    [Theory]
    [InlineData("x {1 of 3")]
    [InlineData("start {Foo bar")]
    [InlineData("see {/path")]
    [InlineData("n {-")]
    [InlineData("{nil is no answer")]
    [InlineData("{(1/2) done")]
    [InlineData("开始{处理，完成。")]
    [InlineData("why {this?")]
    public void An_open_brace_that_may_be_prose_gets_a_note_and_is_no_error(string line)
    {
        Run run = Run.Of("convert --lines", $"{{a: 1}} {line}").Succeeds();
        Assert.Equal("{\"a\":1}\n", run.Output);
        Assert.Contains(":1: note: a brace is never closed", run.Error);
        Run.Of("scan --from log", $"{{a: 1}} {line}").Succeeds();
    }

    [Fact]
    public void A_hash_that_is_cut_off_anywhere_is_reported_and_never_one_of_its_inner_hashes()
    {
        IEnumerable<string> printed = Recordings.Rows("literals.jsonl").Concat(Recordings.Rows("objects.jsonl")).Select(row => (string)row["inspect"]);
        string[] cut =
        [
            .. from hash in printed.Where(text => text is ['{', ..] and { Length: < 200 })
               from length in Enumerable.Range(1, hash.Length - 1)
               where !char.IsLowSurrogate(hash[length])
               select $"INFO {hash[..length]}",
        ];
        Assert.InRange(cut.Length, 4_000, int.MaxValue);
        Assert.All(cut, line =>
        {
            Run run = Run.Of("convert --lines", line);
            Assert.Equal("", run.Output);

            // All that is left is a sign, or a word with punctuation or emoji in it.
            bool mayBeProse = Regex.IsMatch(line, @"^INFO \{(-|\w+[?!]|[\w\P{IsBasicLatin}]+)$") && !Regex.IsMatch(line, @"\{\w*$");
            Assert.True(run.ExitCode == (mayBeProse ? 0 : 1), line);
            Assert.True(!mayBeProse || run.Error.Contains("cut off"), line);
        });
    }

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

    [Fact]
    public void Several_dumps_stay_several()
    {
        byte[] data = RubyMarshal.DumpAll([RubyLiteral.Parse("""{"a" => 1}"""), 2]);
        Run.Of("convert --to marshal --keys symbol", data, out byte[] written).Succeeds();
        Assert.Equal("[{a: 1}, 2]", RubyLiteral.Inspect(RubyMarshal.LoadAll(written)));
    }

    [Theory]
    [InlineData("", """[{"a":{"$ref":"#/0"}},{"b":{"$ref":"#/0"}}]""")]
    [InlineData(" --to jsonl", "{\"a\":{\"$ref\":\"#/0\"}}\n{\"b\":{\"$ref\":\"#/0\"}}")]
    [InlineData(" --to ruby", """[{"a" => {...}}, {"b" => {"a" => {...}}}]""")]
    public void A_cycle_is_written_with_a_note(string options, string expected)
    {
        var run = Run.Of("convert --from yaml" + options, "- &x {a: *x}\n- {b: *x}").Succeeds();
        Assert.Equal(expected + "\n", run.Output);
        Assert.Contains("refer back", run.Error);
    }

    [Fact]
    public void Only_output_that_expands_links_meets_their_limit()
    {
        string yaml = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 80).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        string[] expanding = ["convert", "convert --to ruby", "convert --to yaml --lossy", "scan"], linking = ["yaml", "marshal", "yaml --keys symbol"];
        Assert.All(expanding, command => Run.Of($"{command} --from yaml", yaml).AssertFails("<stdin>:", "limit"));
        Assert.All(linking, target => Assert.InRange(Run.Of($"convert --from yaml --to {target}", yaml).Succeeds().Output.Length, 0, 5_000));
    }

    [Fact]
    public void What_YAML_cannot_keep_is_refused_unless_the_loss_is_accepted()
    {
        byte[] data = RubyMarshal.Dump(new RubyHash { ["counts"] = new RubyHash { Default = 0 } });
        Run.Of("convert --to yaml", data).AssertFails("<stdin>:", """the Hash at ["counts"]: it has a default. Pass --lossy""");
        Assert.Equal(new Run(0, "---\ncounts: {}\n", ""), Run.Of("convert --to yaml --lossy", data));
    }

    [Fact]
    public void JSON_has_ISO_times_and_Base64_on_request() =>
        Assert.Equal("[\"2024-01-05T10:00:00Z\",\"/w==\"]\n", Run.Of("convert --iso-times --base64", """[2024-01-05 10:00:00 UTC, "\xFF"]""").Output);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(9)]
    public void Zlib_is_unpacked_and_must_be_whole(int level) => Assert.All([1, 30_000], count =>
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = level }))
            zlib.Write(RubyMarshal.Dump(Enumerable.Range(0, count)));

        byte[] data = packed.ToArray();
        Assert.Equal(count, Run.Of("convert", data).Succeeds().Report.AsArray().Count);
        Assert.Equal(1, Run.Of("convert", data[..^1]).ExitCode);
        Run.Of("convert", [.. data, 0]).AssertFails("<stdin>:", "more data follows");
    });

    [Fact]
    public void Text_that_starts_as_zlib_does_is_text() => Assert.Equal("[{\"x^2\":\"4\",\"y\":\"2\"}]\n", Run.Of("convert --from csv", "x^2,y\n4,2\n").Output);

    [Theory]
    [InlineData("\0\u0011\u0001\0\0\0\0\0\0", "Rails cache entry")]
    [InlineData("BAh7B0kiD3Nlc3Npb25faWQ\nGOgZFVA==\n", "Base64")]
    [InlineData("eyJfcmFpbHMiOnt9fQ==--0123456789abcdef0123456789abcdef01234567", "signed")]
    public void A_wrapper_is_named(string input, string name) => Run.Of("convert", input).AssertFails("<stdin>:", name);

    [Fact]
    public void A_NUL_is_reported_on_its_line() => Run.Of("convert --from csv", "id,name\n1,a\n2,b\0\n").AssertFails("<stdin>:3:", "NUL");

    [Theory]
    [InlineData("--from json", """[{"v": "1.1"}, {"v": "1.10"}]""", "string V")]
    [InlineData("--from csv", "v,w\n1.1,a\n1.10,b\n", "string V")]
    [InlineData("--from json", """[{"v": "1.1"}, {"v": "1.20"}]""", "decimal V")]
    public void Texts_that_would_be_one_number_stay_text(string options, string input, string member) =>
        Assert.Contains(member, Run.Of($"scan --csharp Row {options}", input).Succeeds().Output);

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
