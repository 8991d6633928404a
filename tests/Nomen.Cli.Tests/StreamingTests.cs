using System.Text;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Tests;
using Nomen.Yaml;

namespace Nomen.Cli.Tests;

public class StreamingTests
{
    [Theory]
    [InlineData("""[]""")]
    [InlineData("""[1]""")]
    [InlineData("""[{"a":[1,{"b":"two\nlines\n\nmore\n"}]},[],null,"😀"]""")]
    [InlineData("""[] [1] {"a":1}""")]
    [InlineData("""[{"a":"two\nlines"},[2]] 3 [4]""")]
    [InlineData("""{"a":1} [2]""")]
    public void Streamed_output_is_what_the_whole_would_be(string json)
    {
        var values = (List<object>)RubyJson.Parse($"[{json.Replace(" ", ",")}]");
        object whole = values.Count == 1 ? values[0] : values;
        Assert.Equal(RubyJson.Generate(whole) + "\n", Convert(""));
        Assert.Equal(RubyJson.Generate(whole, new() { Indented = true }) + "\n", Convert(" --pretty"));
        Assert.Equal(RubyLiteral.Inspect(whole) + "\n", Convert(" --to ruby"));
        Assert.Equal(RubyLiteral.Inspect(whole, new() { Indented = true }) + "\n", Convert(" --to ruby --pretty"));
        Assert.Equal(RubyYaml.Dump(whole), Convert(" --to yaml"));

        string Convert(string options) => Run.Of($"convert --format json{options}", json).Output;
    }

    [Fact]
    public void An_array_past_the_limit_for_whole_files_converts_and_a_late_fault_leaves_nothing()
    {
        string element = $"{{\"text\":\"{new string('x', 1_000)}\"}}", array = $"[{string.Join(',', Enumerable.Repeat(element, 70_000))}]";
        Assert.Equal(array + "\n", Run.Of("convert", array).Output);

        var broken = Run.Of("convert --to jsonl", array[..10_000_000]);
        broken.AssertFails("<stdin>:1:", "cut off");
        Assert.Empty(broken.Output);
    }

    [Theory]
    [InlineData("""{"id":1,"id":2}""")]
    [InlineData("""{"id"=>1, "id"=>2}""")]
    public void A_repeated_key_is_noted_and_can_be_chosen(string input)
    {
        var run = Run.Of("convert", input);
        Assert.Equal("{\"id\":2}\n", run.Output);
        Assert.Contains("note: the key \"id\" is repeated", run.Error);
        Assert.Equal(new Run(0, "{\"id\":1}\n", ""), Run.Of("convert --on-conflict first", input));
    }

    [Theory]
    [InlineData("convert --lines", "a", "id,status\n1,paid\n", "--from csv")]
    [InlineData("convert", "a.json", "{:a=>1}", "--from ruby")]
    [InlineData("scan", "a.yml", "{\"a\":\t\"\\/\"}\n{\"a\":2}", "--from json")]
    [InlineData("convert", "a.json", "id,status\n1,paid\n", "--from csv")]
    [InlineData("convert", "a.rb", "got {a: 1} today\n", "--lines")]
    [InlineData("convert", "a.jsonl", "{\"a\":1}\n{\"a\":\n", "--lines")]
    [InlineData("scan", "a.csv", "a,b\n\0\0\0\0\0\0\0\0\0\0\0\0,1\n", "NUL")]
    public void A_refusal_names_the_option_that_cures_it(string command, string name, string content, string advice) =>
        Run.OnFile(command, name, content).AssertFails("", advice);

    [RubyFact("io/nonblock")]
    public void Pipes_that_do_not_block_lose_nothing()
    {
        byte[] output = Tools.Ruby($$"""
            require 'io/nonblock'
            (input, feed), (drain, output) = IO.pipe, IO.pipe
            pid = spawn('dotnet', '{{typeof(Tool).Assembly.Location}}', 'convert', in: input, out: output)
            sleep 0.05
            input.nonblock = output.nonblock = true
            output.close
            sleep 1
            feed.write("[#{(['"some text"'] * 50_000).join(',')}]")
            feed.close
            sleep 1
            print drain.read.size, ' ', Process.wait2(pid)[1].exitstatus
            """);
        Assert.Equal("600002 0", Encoding.ASCII.GetString(output));
    }
}
