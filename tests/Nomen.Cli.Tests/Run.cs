using System.Text;
using System.Text.Json.Nodes;
using Spectre.Console;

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
            Succeeds();
            return [.. Report["fields"].AsArray().Select(each => $"{each["path"]} {each["count"]}/{each["distinct"]}")];
        }
    }

    public static Run Of(string arguments, string input = "") => Of(arguments, Encoding.UTF8.GetBytes(input));

    public static Run Of(string arguments, byte[] input, int? columns = null) => Of(arguments, input, out _, columns);

    public static Run Of(string arguments, byte[] input, out byte[] written, int? columns = null)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        int exitCode = Tool.Run(arguments.Split(' '), new Terminal(new Trickle(input), output, error) { Columns = columns });
        written = output.ToArray();
        return new(exitCode, Encoding.UTF8.GetString(written), error.ToString());
    }

    public JsonNode Field(string path) => Report["fields"].AsArray().Single(each => (string)each["path"] == path);

    /// <summary>Runs a command on a file of this name.</summary>
    public static Run OnFile(string arguments, string name, byte[] content)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nomen-");
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, name), content);
            return Of($"{arguments} {Path.Combine(folder.FullName, name)}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static Run OnFile(string arguments, string name, string content) => OnFile(arguments, name, Encoding.UTF8.GetBytes(content));

    public Run Succeeds()
    {
        Assert.True(ExitCode == 0, Error);
        return this;
    }

    public string AssertFitsThePage(int columns = 80)
    {
        Succeeds();
        Assert.All(Output.Split('\n'), line => Assert.InRange(line.GetCellWidth(), 0, columns));
        Assert.DoesNotMatch(@" \n|\d\n *[kMG]?B[ .,\n]", Output);
        return Output;
    }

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
