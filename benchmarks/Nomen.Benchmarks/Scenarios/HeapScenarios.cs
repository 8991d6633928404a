using System.Diagnostics;
using Microsoft.Diagnostics.NETCore.Client;
using Nomen.Cli;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Times <c>nomen heap --json</c>, which does the most, on a dump of this very process and beside the last release.</summary>
internal static class HeapScenarios
{
    public static IEnumerable<Scenario> All =>
    [
        new("heap/140MB", () => Compare(() => Orders(1_000_000, shuffled: false))),
        new("heap/1400MB", () => Compare(() => Orders(10_000_000, shuffled: false))),
        new("heap/1400MB-shuffled", () => Compare(() => Orders(10_000_000, shuffled: true))),
        new("heap/1400MB-dictionaries", () => Compare(() => Rows(3_500_000))),
        new("heap/symbols", () => Compare(() => Enumerable.Range(0, 3_000_000).Select(i => Symbol.Of($"name {i}")).ToArray())),
    ];

    private static string Compare(Func<object> fill) => Programs.InTemporaryFolder(folder =>
    {
        string dump = Path.Combine(folder, "dump"), released = LastRelease.Build("Nomen.Cli");
        long heapBytes = Dump(fill, dump);
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        long[] peaks = new long[2];
        double[] times = Race(3, () => peaks[0] = PeakOf(released, dump), () => peaks[1] = PeakOf(typeof(Tool).Assembly.Location, dump));
        return $"{times[1] / times[0]:F2}x the time of {LastRelease.Version} ({times[1]:F0} and {times[0]:F0} ms), "
            + $"at {peaks[1] / 1_000_000} and {peaks[0] / 1_000_000} MB, for a heap of {heapBytes / 1_000_000} MB";
    });

    // Half of the strings are unique ids, and half are 5,000 cities. Shuffled, neither an order nor a city lies near its holder.
    private static Order[] Orders(int count, bool shuffled)
    {
        Order[] orders = [.. Enumerable.Range(0, count).Select(i => new Order { Id = $"order-{i}", City = City(i) })];
        if (!shuffled)
            return orders;

        var random = new Random(1);
        string[] cities = [.. orders.Select(order => order.City)];
        random.Shuffle(cities);
        foreach (var (order, city) in orders.Zip(cities))
            order.City = city;

        random.Shuffle(orders);
        return orders;
    }

    private static Table Rows(int count) =>
        new([.. Enumerable.Range(0, count).Select(i => new Dictionary<string, object> { [new("id")] = $"order-{i}", [new("city")] = City(i) })]);

    private static string City(int i) => $"City number {i * 7_919L % 5_000}";

    private static long Dump(Func<object> fill, string path)
    {
        object held = fill();
        long bytes = GC.GetTotalMemory(forceFullCollection: true);
        new DiagnosticsClient(Environment.ProcessId).WriteDump(DumpType.WithHeap, path);
        GC.KeepAlive(held);
        return bytes;
    }

    // The peak can be read only while the process lives.
    private static long PeakOf(string tool, string dump)
    {
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [tool, "heap", "--json", dump]) { RedirectStandardOutput = true })!;
        _ = process.StandardOutput.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            peak = Math.Max(peak, PeakSoFar(process));
        }

        return process.ExitCode == 0 ? peak : throw new InvalidOperationException($"{tool} failed.");
    }

    private static long PeakSoFar(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private sealed record Table(List<Dictionary<string, object>> Rows);

    private sealed class Order
    {
        public required string Id { get; init; }

        public required string City { get; set; }
    }
}
