using System.Diagnostics;
using System.Runtime.InteropServices;
using Nomen.Benchmarks.Compared;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>What new names cost. Each needs an empty table, and so a process of its own; compare neighbouring lines.</summary>
internal static class WriterScenarios
{
    private const int Count = 2_000_000;

    public static IEnumerable<Scenario> All =>
    [
        new("writers/floor", () => Add(threads: 1, Floor), Launches: 5),
        .. Interners.SelectMany(each => new Scenario[]
        {
            new($"writers/one-thread/{each.Name}", () => Add(threads: 1, each.Create()), Launches: 5),
            new($"writers/two-threads/{each.Name}", () => Add(threads: 2, each.Create()), Launches: 5),
            new($"writers/longest-wait/{each.Name}", () => LongestWait(each.Create()), Launches: 5),
        }),
        new("writers/throwaway/today", () => Throwaway(TableJobs.Intern()), Launches: 5),
        new("writers/throwaway/release", () => Throwaway(LastRelease.Of(TableJobs.Intern)()), Launches: 5),
    ];

    private static (string Name, Func<Func<string, object>> Create)[] Interners =>
    [
        ("today", TableJobs.Intern),
        ("release", () => LastRelease.Of(TableJobs.Intern)()),
        ("dictionary", TableScenarios.Dictionary),
    ];

    // What any weak interner must do for a new name: one object of a symbol's size, and one weak handle.
    private static object Floor(string name)
    {
        var stand = Tuple.Create(name, 0L, 0L);
        _ = new WeakGCHandle<object>(stand, trackResurrection: true);
        return stand;
    }

    private static string Add(int threads, Func<string, object> intern)
    {
        var (names, held) = Prepare(intern);
        TimeSpan paused = GC.GetTotalPauseDuration();
        List<Thread> writers = [.. Enumerable.Range(0, threads).Select(part => new Thread(() =>
        {
            for (int i = part * (Count / threads); i < (part + 1) * (Count / threads); i++)
                held[i] = intern(names[i]);
        }))];
        double time = Milliseconds(() =>
        {
            writers.ForEach(writer => writer.Start());
            writers.ForEach(writer => writer.Join());
        });
        return $"{time:F0} ms, {(GC.GetTotalPauseDuration() - paused).TotalMilliseconds:F0} of them in collections";
    }

    private static string LongestWait(Func<string, object> intern)
    {
        var (names, held) = Prepare(intern);
        TimeSpan longest = default, paused = GC.GetTotalPauseDuration();
        double time = Milliseconds(() =>
        {
            for (int i = 0; i < Count; i++)
            {
                long start = Stopwatch.GetTimestamp();
                held[i] = intern(names[i]);
                TimeSpan wait = Stopwatch.GetElapsedTime(start);
                if (wait < TimeSpan.FromMicroseconds(50))
                    continue;

                TimeSpan collecting = GC.GetTotalPauseDuration() - paused;
                paused += collecting;
                longest = wait - collecting > longest ? wait - collecting : longest;
            }
        });
        return $"{longest.TotalMilliseconds:F1} ms apart from collections, {longest.TotalMilliseconds / time:P1} of the run";
    }

    private static string Throwaway(Func<string, object> intern)
    {
        double time = Milliseconds(() =>
        {
            for (int i = 0; i < 5 * Count; i++)
                intern($"throwaway_{i}");
        });
        return $"{time:F0} ms, with the process at {Environment.WorkingSet >> 20} MB";
    }

    private static (string[] Names, object[] Held) Prepare(Func<string, object> intern)
    {
        intern(nameof(Prepare));
        string[] names = [.. Enumerable.Range(0, Count).Select(i => $"name_{i}")];
        object[] held = new object[Count];
        GC.Collect();
        GC.Collect();
        return (names, held);
    }
}
