using System.Collections.Concurrent;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

internal static class TableScenarios
{
    private const int Million = 1_000_000;

    public static IEnumerable<Scenario> All =>
    [
        new("threads", TwoThreads, Launches: 3),
        new("million/symbols", () => NewNames(Million, Symbol.Of), Launches: 5),
        new("million/dictionary", () => NewNames(Million, Dictionary()), Launches: 5),
        new("ten-million/symbols", () => NewNames(10 * Million, Symbol.Of)),
        new("ten-million/dictionary", () => NewNames(10 * Million, Dictionary())),
        new("memory/symbols", () => Memory(Symbol.Of)),
        new("memory/shared-strings", () => Memory(name => SharedString.Of(name))),
        new("pauses/symbols", () => Pauses(Symbol.Of)),
        new("pauses/dictionary", () => Pauses(Dictionary())),
        new("throwaway/symbols", () => Throwaway(i => Symbol.Of($"throwaway_{i}")), HeapLimit: "0x10000000"),
        new("throwaway/shared-strings", () => Throwaway(i => SharedString.Of($"throwaway_{i}")), HeapLimit: "0x10000000"),
    ];

    public static Func<string, object> Dictionary()
    {
        var dictionary = new ConcurrentDictionary<string, string>();
        return name => dictionary.GetOrAdd(name, name);
    }

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(i => $"name_{i}")];

    private static string TwoThreads()
    {
        var corpus = new Corpus();
        List<Symbol> held = [.. corpus.Distinct().Select(Symbol.Of)];
        var peer = new ConcurrentDictionary<string, string>(corpus.Distinct().Select(name => KeyValuePair.Create(name, name))).GetAlternateLookup<ReadOnlySpan<char>>();

        // The peer's readers share nothing either, so its figure shows what the machine's second core is worth just now.
        double[] times = Race(21, () => OnThreads(1, Hit), () => OnThreads(2, Hit), () => OnThreads(1, HitPeer), () => OnThreads(2, HitPeer));
        GC.KeepAlive(held);
        return $"two threads do {2 * times[0] / times[1]:F2}x the hits of one; with ConcurrentDictionary, {2 * times[2] / times[3]:F2}x";

        static void OnThreads(int count, Action hit)
        {
            List<Thread> threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(() =>
            {
                for (int pass = 0; pass < 30; pass++)
                    hit();
            }))];
            threads.ForEach(thread => thread.Start());
            threads.ForEach(thread => thread.Join());
        }

        void Hit()
        {
            char[] text = corpus.Chars;
            foreach (var (start, length) in corpus.CharRanges)
                Symbol.Of(text.AsSpan(start, length));
        }

        void HitPeer()
        {
            var (text, lookup) = (corpus.Chars, peer);
            foreach (var (start, length) in corpus.CharRanges)
                lookup.TryGetValue(text.AsSpan(start, length), out _);
        }
    }

    private static string NewNames(int count, Func<string, object> intern)
    {
        string[] names = Names(count);
        object[] held = new object[count];
        GC.Collect();
        double adding = Milliseconds(Pass);
        new Random(1).Shuffle(names);
        Pass();
        return $"{adding * 1e6 / count:F0} ns a new name, {Milliseconds(Pass) * 1e6 / count:F0} ns a hit in random order";

        void Pass()
        {
            for (int i = 0; i < names.Length; i++)
                held[i] = intern(names[i]);
        }
    }

    private static string Memory(Func<string, object> intern)
    {
        string[] names = Names(Million);
        object[] held = new object[Million];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        List<double> sizes = [];
        for (int count = 1; count <= Million; count++)
        {
            held[count - 1] = intern(names[count - 1]);

            // The second half is about one whole cycle of the table's growth.
            if (count > Million / 2 && count % 20_000 == 0)
                sizes.Add(PerName(count));
        }

        GC.KeepAlive(held);
        GC.KeepAlive(names);
        return $"{sizes.Average():F1} bytes a name beyond its string, with 8 for its handle; from {sizes.Min():F1} to {sizes.Max():F1}";

        double PerName(int count) => ((GC.GetTotalMemory(forceFullCollection: true) - before) / (double)count) + IntPtr.Size;
    }

    private static string Pauses(Func<string, object> intern)
    {
        object[] held = [.. Names(Million).Select(intern)];
        GC.Collect();
        GC.Collect();
        string result = $"gen0 {Pause(0):F3} ms, full {Pause(2):F1} ms";
        GC.KeepAlive(held);
        GC.KeepAlive(intern);
        return result;

        static double Pause(int generation) => Median(Enumerable.Range(0, 15).Select(_ => Milliseconds(() => GC.Collect(generation))));
    }

    private static string Throwaway(Action<int> intern)
    {
        var megabytes = new List<long>();
        double time = Milliseconds(() =>
        {
            for (int i = 1; i <= 50 * Million; i++)
            {
                intern(i);
                if (i % (5 * Million) == 0)
                    megabytes.Add(Environment.WorkingSet >> 20);
            }
        });
        return $"{time / 50:F0} ns a name under a 256 MB heap limit; process MB every 5 million: {string.Join(' ', megabytes)}";
    }
}
