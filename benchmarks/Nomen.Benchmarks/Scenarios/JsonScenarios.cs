using System.Text.Json;
using Nomen.Json;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

internal static class JsonScenarios
{
    private const int Records = 1_000_000;

    public static IEnumerable<Scenario> All =>
    [
        new("json/symbols", () => Read<Symbol>(new()), Launches: 3),
        new("json/shared-strings", () => Read<string>(new() { Converters = { new SharedStringJsonConverter() } }), Launches: 3),
        new("json/strings", () => Read<string>(new()), Launches: 3),
    ];

    /// <summary>Records whose four names are drawn from 5, 20, 200 and 2,000.</summary>
    public static IEnumerable<Row<string>> Rows(int count)
    {
        var random = new Random(1);
        string[] names = [.. new Corpus().Distinct()];
        string Pick(int among) => new(names[random.Next(Math.Min(among, names.Length))]);
        return Enumerable.Range(0, count).Select(i => new Row<string> { Id = i, Status = Pick(5), Kind = Pick(20), Country = Pick(200), City = Pick(2_000) });
    }

    private static string Read<TText>(JsonSerializerOptions options)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(Rows(Records));
        List<Row<TText>>? rows = null;
        double time = Median(Enumerable.Range(0, 5).Select(_ =>
        {
            rows = null;
            GC.Collect();
            return Milliseconds(() => rows = JsonSerializer.Deserialize<List<Row<TText>>>(json, options));
        }));
        long held = GC.GetTotalMemory(forceFullCollection: true);
        rows = null;
        return $"{time:F0} ms, {(held - GC.GetTotalMemory(forceFullCollection: true)) / 1e6:F1} MB retained";
    }
}
