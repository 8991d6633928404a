using System.Text.Json;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>What the attribute and ShareAll cost, beside reading the same records from JSON with plain strings.</summary>
internal static partial class SharingScenarios
{
    private const int Million = 1_000_000;

    public static IEnumerable<Scenario> All =>
    [
        new("sharing/attribute", () => Attribute(JsonScenarios.Rows(Million)), Launches: 3),
        new("sharing/attribute-unique", () => Attribute(Unique()), Launches: 3),
        new("sharing/all", () => ShareAll(JsonScenarios.Rows(Million)), Launches: 3),
        new("sharing/all-unique", () => ShareAll(Unique()), Launches: 3),
        new("sharing/all-dictionaries", () => ShareAll(JsonScenarios.Rows(Million).Select(AsDictionary)), Launches: 3),
        new("sharing/all-ten-million", () => ShareAll(JsonScenarios.Rows(10 * Million))),
    ];

    private static IEnumerable<Row<string>> Unique() => Enumerable.Range(0, Million)
        .Select(i => new Row<string> { Id = i, Status = $"status_{i}", Kind = $"kind_{i}", Country = $"country_{i}", City = $"city_{i}" });

    private static Dictionary<string, string?> AsDictionary(Row<string> row) =>
        new() { ["status"] = row.Status, ["kind"] = row.Kind, ["country"] = row.Country, ["city"] = row.City };

    private static string Attribute(IEnumerable<Row<string>> rows)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(rows);
        var rounds = Enumerable.Range(0, 5).Select(_ => (Shared: Read<SharedRow>(json), Plain: Read<Row<string>>(json))).ToList();
        double time = Median(rounds.Select(round => round.Shared.Time / round.Plain.Time));
        return $"{time:F2}x the time without it, and {rounds[0].Shared.Bytes / 1e6:F0} MB retained for {rounds[0].Plain.Bytes / 1e6:F0}";
    }

    private static (double Time, long Bytes) Read<T>(byte[] json)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        List<T>? rows = null;
        double time = Milliseconds(() => rows = JsonSerializer.Deserialize<List<T>>(json));
        long bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(rows);
        return (time, bytes);
    }

    // Once, as a program would: the time includes compiling.
    private static string ShareAll<T>(IEnumerable<T> source)
    {
        // Through a stream, the serializer leaves no large buffer in its pool to be counted as freed.
        var stream = new MemoryStream();
        JsonSerializer.Serialize(stream, source);
        byte[] json = stream.ToArray();
        GC.Collect();
        List<T> rows = [];
        double reading = Milliseconds(() => rows = JsonSerializer.Deserialize<List<T>>(json)!);
        long before = GC.GetTotalMemory(forceFullCollection: true), allocated = GC.GetAllocatedBytesForCurrentThread();
        ShareAllResult result = default;
        double sharing = Milliseconds(() => result = SharedString.ShareAll(rows));
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        long freed = before - GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive((stream, json));
        return $"{sharing * 1e6 / rows.Count:F0} ns a record, {sharing / reading:F2}x reading; allocates {allocated / rows.Count} bytes a record; "
            + $"says {result.SavedBytes / 1e6:F0} MB and frees {freed / 1e6:F0}";
    }

    private sealed partial class SharedRow
    {
        public int Id { get; set; }

        [SharedString]
        public partial string? Status { get; set; }

        [SharedString]
        public partial string? Kind { get; set; }

        [SharedString]
        public partial string? Country { get; set; }

        [SharedString]
        public partial string? City { get; set; }
    }
}
