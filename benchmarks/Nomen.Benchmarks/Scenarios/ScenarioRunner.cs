using System.Diagnostics;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>A measurement that needs a fresh process, perhaps with runtime settings of its own.</summary>
/// <remarks>One with no launches is a part of another, which launches it.</remarks>
internal sealed record Scenario(string Name, Func<string> Measure, int Launches = 1, string? HeapLimit = null);

/// <summary>Runs the measurements of memory, pauses and one-off work, which BenchmarkDotNet's repetition does not suit.</summary>
internal static class ScenarioRunner
{
    public const string ChildFlag = "--run-scenario";

    private static readonly Scenario[] All =
    [
        .. HitScenarios.All, .. TableScenarios.All, .. WriterScenarios.All, .. ReleaseScenarios.All, .. ReadingScenarios.All,
        .. JsonScenarios.All, .. SharingScenarios.All, .. DatabaseScenarios.All, .. ScanScenarios.All, .. HeapScenarios.All,
        .. RubyScenarios.All, .. BuildScenarios.All, .. AnalyzerScenarios.All,
    ];

    public static void RunHere(string name) => Console.WriteLine($"{name,-34}{All.Single(scenario => scenario.Name == name).Measure()}");

    public static int RunAll(string filter)
    {
        // Launches of different scenarios take turns, so that a busy moment on the machine hits both sides of a ratio.
        var launches = All.Where(scenario => scenario.Name.Contains(filter, StringComparison.Ordinal))
            .SelectMany(scenario => Enumerable.Range(0, scenario.Launches).Select(round => (scenario, round)))
            .OrderBy(launch => launch.round);
        foreach (var (scenario, _) in launches)
            Console.Write(Launch(scenario.Name, scenario.HeapLimit is { } limit ? [("DOTNET_GCHeapHardLimit", limit)] : []));

        return 0;
    }

    /// <summary>Runs one scenario in a fresh process, and returns what it printed.</summary>
    public static string Launch(string name, params (string Name, string Value)[] settings)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(ScenarioRunner).Assembly.Location, ChildFlag, name]) { RedirectStandardOutput = true };
        foreach (var (variable, value) in settings)
            start.Environment[variable] = value;

        using Process child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output : throw new InvalidOperationException($"The scenario {name} failed.");
    }

    public static double Milliseconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Times the contenders in turns, and gives each one's median in milliseconds.</summary>
    public static double[] Race(int rounds, params Action[] contenders)
    {
        double[][] times = [.. Enumerable.Range(0, rounds).Select(_ => contenders.Select(Milliseconds).ToArray())];
        return [.. contenders.Select((_, i) => Median(times.Select(round => round[i])))];
    }

    /// <summary>Races once the JIT has finished. A turn is two passes: the first refills the caches, and the second counts.</summary>
    public static double[] WarmRace(params Action[] contenders)
    {
        Action[] passes = [.. contenders.SelectMany(contender => Enumerable.Repeat(contender, 2))];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1;)
            Race(40, passes);

        return [.. Race(21, passes).Where((_, pass) => pass % 2 == 1)];
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
