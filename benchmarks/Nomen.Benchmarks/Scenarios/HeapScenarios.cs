using Microsoft.Diagnostics.NETCore.Client;
using Nomen.Cli.Heap;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Times <c>nomen heap</c> on a dump of this very process, beside a bare ClrMD walk of its objects.</summary>
internal static class HeapScenarios
{
    public static IEnumerable<Scenario> All =>
    [
        new("heap/million", () => Compare(1_000_000, shuffled: false)),
        new("heap/ten-million", () => Compare(10_000_000, shuffled: false)),
        new("heap/ten-million-shuffled", () => Compare(10_000_000, shuffled: true)),
    ];

    private static string Compare(int strings, bool shuffled)
    {
        string path = Path.GetTempFileName();
        try
        {
            Dump(strings, shuffled, path);
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            double[] times = Race(5, () => Walk(path), () => ScanScenarios.RunTool(["heap", "--json", path]));
            return $"{times[1] / times[0]:F2}x the time of a bare walk ({times[1]:F0} ms and {times[0]:F0} ms)";
        }
        finally
        {
            File.Delete(path);
        }
    }

    // Half of the strings are unique ids, and half are 5,000 cities. Shuffled, no string lies near its holder.
    private static void Dump(int strings, bool shuffled, string path)
    {
        Order[] orders = [.. Enumerable.Range(0, strings / 2).Select(i => new Order { Id = $"order-{i}", City = $"City number {i * 7_919L % 5_000}" })];
        for (var (i, random) = (0, new Random(1)); shuffled && i < orders.Length; i++)
        {
            Order other = orders[random.Next(orders.Length)];
            (orders[i].City, other.City) = (other.City, orders[i].City);
        }

        GC.Collect();
        new DiagnosticsClient(Environment.ProcessId).WriteDump(DumpType.WithHeap, path);
        GC.KeepAlive(orders);
    }

    private static void Walk(string path)
    {
        using var dump = DumpFile.Open(path, path, dac: null);
        _ = dump.Runtime.Heap.EnumerateObjects().Count();
    }

    private sealed class Order
    {
        public required string Id { get; init; }

        public required string City { get; set; }
    }
}
