using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Nomen.Ruby;
using Nomen.Tests;

namespace Nomen.Cli.Tests;

/// <summary>Values that Ruby generates, converted between Marshal and YAML, with Ruby as the judge.</summary>
public class RoundTripTests
{
    private static readonly string Graphs = Path.Combine(AppContext.BaseDirectory, "recordings", "graphs.rb");
    private static readonly RubyMarshalOptions Exactly = new() { AllowCycles = true, Exact = true };
    private static readonly Lazy<JsonNode[]> Generated = new(() =>
        [.. Ask(["generate", "1", "1500"]).TrimEnd().Split('\n').Select(row => JsonNode.Parse(row))]);

    [Fact]
    public void What_Ruby_4_dumped_comes_back_as_the_same_bytes() => Recordings.Check("graphs.jsonl", AssertSameBytes);

    [RubyFact("bigdecimal")]
    public void What_the_installed_Ruby_dumps_comes_back_as_the_same_bytes() => Assert.All(Generated.Value, AssertSameBytes);

    [RubyFact("bigdecimal")]
    public void Marshal_becomes_YAML_of_the_same_value_or_is_refused() => AssertKeptOrRefused("marshal", "yaml");

    [RubyFact("bigdecimal")]
    public void YAML_becomes_Marshal_of_the_same_value_or_is_refused() => AssertKeptOrRefused("yaml", "marshal");

    [RubyFact("bigdecimal")]
    public void YAML_stays_the_same_value() => AssertKeptOrRefused("yaml", "yaml");

    [Fact]
    public void Every_other_output_ends_and_is_well_formed() => Assert.All(Recordings.Rows("graphs.jsonl").Take(300), row =>
    {
        byte[] data = BytesOf(row["marshal"]);
        var json = Run.Of("convert --on-conflict last --unrepresentable text", data).Succeeds();
        AssertReferencesResolve(json.Report, json.Report);
        if (json.Output.Contains("$ref", StringComparison.Ordinal))
            Assert.Contains("note: some values refer back", json.Error);

        string[] others = ["scan --json", "convert --to ruby", "convert --to marshal --keys snake --on-conflict last"];
        Assert.All(others, command => Run.Of(command, data).Succeeds());
    });

    // Those two gems add to the message of an exception what they find in the running program.
    private static string Ask(string[] arguments, string input = "") =>
        Encoding.UTF8.GetString(Tools.Run("ruby", ["--disable=did_you_mean,error_highlight", Graphs, .. arguments], Encoding.UTF8.GetBytes(input)));

    private static byte[] BytesOf(JsonNode base64) => Convert.FromBase64String((string)base64);

    private static void AssertSameBytes(JsonNode row)
    {
        byte[] data = BytesOf(row["marshal"]);
        Assert.Equal(Encoding.Latin1.GetString(data), Encoding.Latin1.GetString(RubyMarshal.Dump(RubyMarshal.Load(data, Exactly), Exactly)));
        Run.Of("convert --to marshal", data, out byte[] written).Succeeds();
        Assert.Equal(data, written);
    }

    private static void AssertKeptOrRefused(string from, string to)
    {
        List<string> converted = [];
        Assert.All(Generated.Value.Where(row => row[from] is not null), row =>
        {
            var run = Run.Of($"convert --from {from} --to {to}", BytesOf(row[from]), out byte[] written);
            if (run.ExitCode == 0)
                converted.Add(JsonSerializer.Serialize<object[]>([from, (string)row[from], to, written]));
            else if ((bool)row["portable"])
                Assert.Fail(run.Error);
            else
                Assert.Matches(@"cannot keep the [A-Z]\S* at (the top|\[.*\]): .* Pass --lossy", run.Error);
        });
        Assert.InRange(converted.Count, Generated.Value.Length * 3 / 4, int.MaxValue);
        string differences = Ask(["judge"], string.Join('\n', converted));
        Assert.True(differences is "", differences);
    }

    private static void AssertReferencesResolve(JsonNode node, JsonNode root)
    {
        if (node is JsonObject && node["$ref"] is { } pointer)
        {
            IEnumerable<string> steps = ((string)pointer).Split('/').Skip(1).Select(step => Uri.UnescapeDataString(step).Replace("~1", "/").Replace("~0", "~"));
            JsonNode target = steps.Aggregate(root, (parent, step) => parent is JsonArray ? parent[int.Parse(step, provider: null)] : parent[step]);
            Assert.True(target is JsonArray || (target is JsonObject && target["$ref"] is null));
        }

        foreach (JsonNode part in node as JsonArray ?? (node as JsonObject)?.Select(member => member.Value) ?? [])
            AssertReferencesResolve(part, root);
    }
}
