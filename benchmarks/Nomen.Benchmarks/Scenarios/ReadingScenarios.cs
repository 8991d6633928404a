using System.Text;
using Nomen.Benchmarks.Compared;
using Nomen.Benchmarks.Data;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Yaml;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>The readers of Ruby's data beside the last release, and on one large input beside ten small ones.</summary>
internal static class ReadingScenarios
{
    private const int Count = 2_000;

    private static readonly string[] Formats = ["marshal", "yaml", "json", "ruby"];

    private static readonly (string Name, Values Make)[] Shapes =
    [
        ("records", count => Events.AsJson(count).Select(json => RubyJson.Parse(json, symbolizeNames: true))),
        ("string keys", count => Events.AsJson(count).Select(json => RubyJson.Parse(json))),
        ("numbers", count => Enumerable.Range(0, count).Select(i => new object[] { i * 7, i / 7.0 })),
        ("objects", Objects),
    ];

    private delegate IEnumerable<object?> Values(int count);

    public static IEnumerable<Scenario> All =>
    [
        .. Formats.Select(format => new Scenario($"release/reading/{format}", () => EachShape(format, OverRelease), Launches: 3)),
        .. Formats.Select(format => new Scenario($"reading/tenfold/{format}", () => EachShape(format, Growth))),
    ];

    private static string EachShape(string format, Func<string, Values, double> measure) =>
        string.Join(", ", Shapes.Select(shape => $"{shape.Name} {measure(format, shape.Make):F2}"));

    private static double OverRelease(string format, Values make)
    {
        byte[] data = Write(format, make(Count));
        Func<object?> today = ReadingJobs.Of(format, data);
        Func<object?> released = LastRelease.Of(ReadingJobs.Of)(format, data);
        for (double warming = 0; warming < 3_000;)
            warming += Time(today) + Time(released);

        // In a fixed order, one contender can fall in step with the collector and pay for the other's garbage.
        ILookup<Func<object?>, double> times = new Random(1).GetItems([today, released], 300).ToLookup(job => job, Time);
        return Median(times[released]) / Median(times[today]);
    }

    // One input beside ten of a tenth its size. Those are kept meanwhile, so that the collector has the same work.
    private static double Growth(string format, Values make)
    {
        Func<object?> small = ReadingJobs.Of(format, Write(format, make(10 * Count)));
        Func<object?> large = ReadingJobs.Of(format, Write(format, make(100 * Count)));
        object TenSmall() => Enumerable.Range(0, 10).Select(_ => small()).ToList();
        return Median(Enumerable.Range(0, 5).Select(_ => TimeAlone(large) / TimeAlone(TenSmall)));
    }

    private static double TimeAlone(Func<object?> job)
    {
        GC.Collect();
        return Time(job);
    }

    private static double Time(Func<object?> job) => Milliseconds(() => job());

    // As ActiveRecord's: each has a time, and a link to one that all share.
    private static IEnumerable<object?> Objects(int count)
    {
        var type = new RubyObject("Type") { Attributes = { [Sym.limit] = 8 } };
        return Enumerable.Range(0, count).Select(id => new RubyObject("User")
        {
            Attributes = { [Sym.id] = id, [Sym.name] = $"user_{id}", [Sym.at] = DateTimeOffset.UnixEpoch.AddHours(id), [Sym.type] = type },
        });
    }

    private static byte[] Write(string format, IEnumerable<object?> values) => format switch
    {
        "marshal" => RubyMarshal.Dump(values),
        "yaml" => Encoding.UTF8.GetBytes(RubyYaml.Dump(values)),
        "json" => Encoding.UTF8.GetBytes(RubyJson.Generate(values)),
        _ => Encoding.UTF8.GetBytes(RubyLiteral.Inspect(values)),
    };
}
