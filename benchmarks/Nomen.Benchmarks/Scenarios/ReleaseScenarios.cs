using Nomen.Benchmarks.Compared;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Today's code beside the last release, in one process. Each figure is the other's time over today's.</summary>
internal static class ReleaseScenarios
{
    private static readonly int[] MapSizes = [8, 1_000, 15_000, 100_000];

    public static IEnumerable<Scenario> All =>
    [
        new("release/everyday", Everyday, Launches: 3),
        new("release/map-lookups", () => Maps(TableJobs.MapLookups), Launches: 3),
        new("release/map-building", () => Maps(TableJobs.MapBuilding), Launches: 3),
        .. Shapes.All.Select(shape => new Scenario($"release/hits/{shape}", () => Hits(new(shape)), Launches: 3)),
    ];

    private static string Everyday()
    {
        string[] words = [.. new Corpus().Distinct().Take(2_000)];
        var jobs = EverydayJobs.Over(words).Zip(LastRelease.Of(EverydayJobs.Over)(words));
        IEnumerable<string> lines = jobs.Select(job =>
        {
            double[] ratios = Ratios(job.First.WithSymbols, job.First.WithStrings, job.Second.WithSymbols);
            return $"\n  {job.First.Name,-26}{ratios[0],8:F2}{ratios[1],8:F2}";
        });
        return $"strings, and {LastRelease.Version}{string.Concat(lines)}";
    }

    private static string Maps(Func<int, Func<long>> job) =>
        string.Join(", ", MapSizes.Select(size => $"{size} keys {Ratios(job(size), LastRelease.Of(job)(size))[0]:F2}"));

    private static string Hits(Corpus corpus)
    {
        double[] chars = Ratios(
            TableJobs.CharHits(corpus.Chars, corpus.CharRanges), LastRelease.Of(TableJobs.CharHits)(corpus.Chars, corpus.CharRanges));
        double[] utf8 = Ratios(
            TableJobs.Utf8Hits(corpus.Bytes, corpus.ByteRanges), LastRelease.Of(TableJobs.Utf8Hits)(corpus.Bytes, corpus.ByteRanges));
        return $"chars {chars[0]:F2}, UTF-8 {utf8[0]:F2}";
    }

    private static double[] Ratios(params Func<long>[] contenders)
    {
        if (contenders.Select(contender => contender()).Distinct().Count() > 1)
            throw new InvalidOperationException("The contenders give different results.");

        double[] times = WarmRace([.. contenders.Select(contender => new Action(() => contender()))]);
        return [.. times.Skip(1).Select(time => time / times[0])];
    }
}
