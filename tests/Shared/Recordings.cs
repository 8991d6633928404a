using System.Text.Json.Nodes;
using Nomen.Ruby;

namespace Nomen.Tests;

/// <summary>Ruby's recorded answers; see ../recordings/README.md.</summary>
internal static class Recordings
{
    /// <summary>Checks every row of a file, and reports all that fail together.</summary>
    public static void Check(string file, Action<JsonNode> check)
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("NOMEN_RECORDINGS") ?? "", file);
        string[] rows = File.ReadAllLines(File.Exists(path) ? path : Path.Combine(AppContext.BaseDirectory, "recordings", file));
        Assert.NotEmpty(rows);
        Assert.All(rows, row => check(JsonNode.Parse(row)));
    }

    /// <summary>Checks a reader against rows that hold a source, and either an inspect or an error.</summary>
    public static void CheckReader(string file, Func<string, object> read) => Check(file, row =>
    {
        string source = (string)row["source"];
        if (row["error"] is null)
            Assert.Equal((string)row["inspect"], RubyLiteral.Inspect(read(source)));
        else
            Assert.Throws<RubyFormatException>(() => read(source));
    });
}
