using System.Text;
using System.Text.Json.Nodes;

namespace Nomen.Cli.Tests;

/// <summary>One run of the tool, in this process, with its input arriving a few bytes at a time as from a pipe.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    public JsonNode Report => JsonNode.Parse(Output);

    /// <summary>Each scanned field as <c>path count/distinct</c>.</summary>
    public string[] Fields
    {
        get
        {
            Assert.True(ExitCode == 0, Error);
            return [.. Report["fields"].AsArray().Select(each => $"{each["path"]} {each["count"]}/{each["distinct"]}")];
        }
    }

    public static Run Of(string arguments, string input = "") => Of(arguments, Encoding.UTF8.GetBytes(input));

    public static Run Of(string arguments, byte[] input)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        int exitCode = Tool.Run(arguments.Split(' '), new Terminal(new Trickle(input), output, error));
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public JsonNode Field(string path) => Report["fields"].AsArray().Single(each => (string)each["path"] == path);

    public void AssertFails(string place, string cause)
    {
        Assert.Equal(1, ExitCode);
        Assert.StartsWith(place, Error.TrimEnd().Split('\n')[^1]);
        Assert.Contains(cause, Error);
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(buffer.Length, Length < 10_000 ? 3 : 50_001)]);
    }
}
