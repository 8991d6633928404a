using System.Reflection;
using BenchmarkDotNet.Attributes;
using Nomen.Benchmarks.Table;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>
/// The hit benchmarks again, with the contenders taking turns. BenchmarkDotNet runs them one after another, so on a
/// shared machine a busy minute can halve or double a ratio. Here it falls on all of them alike.
/// </summary>
internal static class HitScenarios
{
    private static readonly string[] Orders = ["source", "shuffled"];

    public static IEnumerable<Scenario> All => [new("hits/chars", Chars, Launches: 3), new("hits/utf8", () => Describe(Measure<Utf8Hits>()), Launches: 3)];

    private static string Chars()
    {
        var groups = Measure<CharHits>();
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine("artifacts", "benchmarks")).FullName, "hits.svg"), BarChart.Draw(groups));
        return Describe(groups);
    }

    private static List<(string Title, (string Name, double Ratio)[] Bars)> Measure<T>() where T : CorpusBenchmark, new() => [.. Orders.SelectMany(order =>
    {
        var benchmark = new T { Order = order };
        benchmark.Setup();
        var contenders = typeof(T).GetMethods().Select(method => (Method: method, Attribute: method.GetCustomAttribute<BenchmarkAttribute>()))
            .Where(each => each.Attribute is not null).OrderByDescending(each => each.Attribute!.Baseline).ToList();

        // A turn is two passes. The first finds the caches filled by the others; the second is BenchmarkDotNet's steady state.
        Action[] passes = [.. contenders.SelectMany(each => Enumerable.Repeat(new Action(() => each.Method.Invoke(benchmark, null)), 2))];

        // The first race lets the JIT finish.
        Race(35, passes);
        double[] times = Race(41, passes);
        return new[] { Group("warm", pass: 1), Group("cold", pass: 0) };

        (string, (string, double)[]) Group(string caches, int pass) => (
            $"Time for a hit: {order} order, {caches} caches (1.0 is {times[pass] * 1e6 / Corpus.Length:F1} ns)",
            [.. contenders.Select((each, i) => (each.Attribute!.Description!, times[2 * i + pass] / times[pass]))]);
    })];

    private static string Describe(List<(string Title, (string Name, double Ratio)[] Bars)> groups) =>
        string.Concat(groups.Select(group => $"\n  {group.Title}: {string.Join(", ", group.Bars.Skip(1).Select(bar => $"{bar.Name} {bar.Ratio:F2}"))}"));
}
