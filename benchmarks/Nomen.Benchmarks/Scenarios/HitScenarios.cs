using System.Reflection;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Nomen.Benchmarks.Table;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;
using Group = (string Title, (string Name, double Ratio)[] Bars);

namespace Nomen.Benchmarks.Scenarios;

/// <summary>
/// The hit benchmarks again, with the contenders taking turns. BenchmarkDotNet runs them one after another, so on a
/// shared machine a busy minute can halve or double a ratio. Here it falls on all of them alike.
/// </summary>
internal static class HitScenarios
{
    private const int Launches = 5;

    public static IEnumerable<Scenario> All =>
    [
        new("hits/chars", () => Chart(Gather("chars"))),
        new("hits/chars-without-avx512", () => Describe(Gather("chars", ("DOTNET_EnableAVX512", "0")))),
        new("hits/utf8", () => Describe(Gather("utf8"))),
        new("hits/others", () => Describe(Gather("others"))),
        .. Parts<CharHits>("chars"),
        .. Parts<Utf8Hits>("utf8"),
        .. Parts<OtherCharHits>("others"),
    ];

    // Each shape has a process of its own, so that the JIT can fit every contender to it.
    private static IEnumerable<Scenario> Parts<T>(string form) where T : CorpusBenchmark, new() =>
        Shapes.All.Select(shape => new Scenario($"{form}/{shape}", () => Measure<T>(shape), Launches: 0));

    private static List<Group> Gather(string form, params (string, string)[] settings) => [.. Shapes.All.Select(shape =>
    {
        var launches = Enumerable.Range(0, Launches).Select(_ => Parse(Launch($"{form}/{shape}", settings))).ToList();
        (string, double)[] bars = [.. launches[0].Keys.Select(name => (name, Median(launches.Select(times => times[name] / times.GetAt(0).Value))))];
        return ($"{shape} (1.0 is {Median(launches.Select(times => times.GetAt(0).Value)):F1} ns)", bars);
    })];

    private static OrderedDictionary<string, double> Parse(string line) =>
        JsonSerializer.Deserialize<OrderedDictionary<string, double>>(line[line.IndexOf('{')..])!;

    private static string Chart(List<Group> groups)
    {
        DirectoryInfo folder = Directory.CreateDirectory(Path.Combine("artifacts", "benchmarks"));
        File.WriteAllText(Path.Combine(folder.FullName, "hits.svg"), BarChart.Draw(groups));
        return Describe(groups);
    }

    /// <summary>Each contender's nanoseconds a hit, Nomen's first, as JSON.</summary>
    private static string Measure<T>(string shape) where T : CorpusBenchmark, new()
    {
        var contenders = typeof(T).GetMethods()
            .Select(method => (Method: method, Attribute: method.GetCustomAttribute<BenchmarkAttribute>()))
            .Where(each => each.Attribute is not null)
            .OrderByDescending(each => each.Attribute!.Baseline)
            .ToList();

        var benchmark = new T { Shape = shape };
        benchmark.Setup();

        double[] times = WarmRace([.. contenders.Select(each => new Action(() => each.Method.Invoke(benchmark, null)))]);
        return JsonSerializer.Serialize(contenders.Index().ToDictionary(
            each => each.Item.Attribute!.Description!, each => Math.Round(times[each.Index] * 1e6 / Corpus.Length, 2)));
    }

    private static string Describe(List<Group> groups)
    {
        double[] fastest = [.. groups.Select(group => group.Bars.Skip(1).Min(bar => bar.Ratio))];
        string summary = $"the fastest peer takes {Math.Exp(fastest.Average(Math.Log)):F2}x on average, and {fastest.Min():F2}x at worst";
        return summary + string.Concat(groups.Select(group => $"\n  {group.Title}: {string.Join(", ", group.Bars.Skip(1).Select(Figure))}"));

        static string Figure((string Name, double Ratio) bar) => $"{bar.Name} {bar.Ratio:F2}";
    }
}
