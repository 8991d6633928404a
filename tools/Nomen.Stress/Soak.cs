using System.Diagnostics;
using System.Runtime;
using System.Text;
using static Nomen.Stress.FuzzTargets;

namespace Nomen.Stress;

/// <summary>Has threads intern, hold, drop and revive the same names, while the table grows, shrinks and is swept.</summary>
internal static class Soak
{
    private const int Names = 200_000, Threads = 8;

    // Whatever is here is alive, so any symbol of that name must be this one.
    private static readonly Symbol?[] Held = new Symbol?[Names];
    private static readonly string?[] HeldStrings = new string?[Names];
    private static long _checks;

    public static void Run(TimeSpan duration)
    {
        var clock = Stopwatch.StartNew();
        Task all = Task.WhenAll(Enumerable.Range(0, Threads).Select(seed => Task.Factory.StartNew(
            () =>
            {
                for (var random = new Random(seed); clock.Elapsed < duration;)
                    Work(random);
            },
            TaskCreationOptions.LongRunning)));
        long peak = 0;
        for (int tick = 0; !all.Wait(100); tick++)
        {
            if (tick % 50 == 0)
            {
                Array.Clear(Held);
                Array.Clear(HeldStrings);
            }

            GC.Collect(tick % 3, GCCollectionMode.Forced, blocking: tick % 2 == 0);
            if (tick % 7 == 0)
                SymbolTable.Sweep();

            peak = Math.Max(peak, Environment.WorkingSet);
        }

        Console.WriteLine($"{(GCSettings.IsServerGC ? "server" : "workstation")} GC, {GCSettings.LatencyMode}: {_checks:N0} lookups, "
            + $"{SymbolTable.GetStatistics().ReclaimedCount:N0} symbols reclaimed, {GC.CollectionCount(2):N0} full collections, at most {peak >> 20} MB");
    }

    private static void Work(Random random)
    {
        const int Batch = 10_000;
        for (int i = 0; i < Batch; i++)
        {
            int index = random.Next(random.Next(2) == 0 ? 100 : Names);
            string name = (index % 4) switch
            {
                0 => $"n{index}",
                1 => $"né_{index}",
                2 => $"a_rather_long_name_{index}",
                _ => string.Concat($"{index:D4}".Select(digit => (char)(digit - '0' + 'а'))),
            };
            Symbol? before = Volatile.Read(ref Held[index]);
            Symbol symbol = i % 2 == 0 ? Symbol.Of(name) : Symbol.Of(Encoding.UTF8.GetBytes(name));
            Require(symbol.Name == name && (before ?? symbol) == symbol, "a held name gives the same symbol");
            Require(Symbol.TryGet(name, out Symbol? found) && found == symbol, "a living symbol is found");

            Symbol? replaced = Interlocked.Exchange(ref Held[index], random.Next(2) == 0 ? symbol : null);
            Require((replaced ?? symbol) == symbol, "two threads agree");
            if (i % 500 == 0)
                _ = new LateHolder(symbol);

            string shared = i % 2 == 0 ? SharedString.Of(name) : SharedString.Of(Encoding.UTF8.GetBytes(name));
            string? other = Interlocked.Exchange(ref HeldStrings[index], random.Next(2) == 0 ? shared : null);
            Require(shared == name && ReferenceEquals(other ?? shared, shared), "two threads agree on a shared string");
        }

        Interlocked.Add(ref _checks, Batch);
    }

    private sealed class LateHolder(Symbol symbol)
    {
        ~LateHolder() => Require(Symbol.Of(symbol.Name) == symbol, "a symbol held by a finalizer has no twin");
    }
}
