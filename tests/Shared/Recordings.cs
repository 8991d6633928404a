using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Nomen.Ruby;

namespace Nomen.Tests;

/// <summary>Ruby's recorded answers; see ../recordings/README.md.</summary>
internal static class Recordings
{
    /// <summary>Checks every row of a file, and reports all that fail together.</summary>
    public static void Check(string file, Action<JsonNode> check) => Assert.All(Lines(file), row => check(JsonNode.Parse(row)));

    /// <summary>Checks a reader against rows that hold a source, and either an inspect or an error.</summary>
    public static void CheckReader(string file, Func<string, object> read) => Check(file, row =>
    {
        string source = (string)row["source"];
        if (row["error"] is null)
            Assert.Equal((string)row["inspect"], RubyLiteral.Inspect(read(source)));
        else
            Assert.Throws<RubyFormatException>(() => read(source));
    });

    public static JsonNode[] Rows(string file) => [.. Lines(file).Select(row => JsonNode.Parse(row))];

    /// <summary>Has the installed Ruby load each row's data, and checks that it gives the value of the row's source.</summary>
    public static void AssertRubyLoads(string loader, IEnumerable<(string Source, byte[] Data)> rows)
    {
        string script = $$"""
            require ARGV[0]
            JSON.parse(STDIN.read).each do |source, data|
              expected, actual = describe(eval(source)), describe({{loader}}(data.unpack1("m")))
              puts "#{expected} came back as #{actual}" if actual != expected
            end
            """;
        byte[] input = JsonSerializer.SerializeToUtf8Bytes(rows.Select(row => new object[] { row.Source, row.Data }));
        string classes = Path.Combine(AppContext.BaseDirectory, "recordings", "classes.rb");
        string differences = Encoding.UTF8.GetString(Tools.Run("ruby", ["-rjson", "-ryaml", "-e", script, classes], input));
        Assert.True(differences is "", differences);
    }

    private static string[] Lines(string file)
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("NOMEN_RECORDINGS") ?? "", file);
        string[] rows = File.ReadAllLines(File.Exists(path) ? path : Path.Combine(AppContext.BaseDirectory, "recordings", file));
        Assert.NotEmpty(rows);
        return rows;
    }
}
