using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Owners;

/// <summary>One value, known by its hash. Its text stays in the dump.</summary>
/// <param name="Address">A string that has it.</param>
/// <param name="Length">Its chars.</param>
/// <param name="Copies">The string objects that have it, since it was first counted.</param>
internal record struct Repeat(ulong Address, int Length, int Copies);

/// <summary>Counts the copies of each value in one place, and what sharing those that repeat would save.</summary>
/// <remarks>
/// Past a cap it samples and holds: a new value is let in with a chance of one in 2^<see cref="Level"/> for each copy, and is
/// counted exactly from then on. So a value with many copies is not missed, and one without any adds nothing to the saving.
/// </remarks>
internal sealed class RepeatTally
{
    public const int MaxValues = 100_000;

    private readonly Dictionary<ulong, Repeat> _values = [];

    // Seeded, so that a dump has one report.
    private ulong _random = 1;

    public long References { get; private set; }

    public long Objects { get; private set; }

    public long StringBytes { get; private set; }

    public int Level { get; private set; }

    public int HeldValues => _values.Count;

    public long Distinct => Math.Clamp(Estimate((copies, _) => copies > 0 ? 1 : 0), 0, Objects);

    /// <summary>The values that only one string object has.</summary>
    public long Unique => Math.Clamp(Estimate((copies, _) => copies == 1 ? 1 : 0), 0, Objects);

    public long SavedBytes => Math.Clamp(Estimate(SavingOf), 0, StringBytes);

    /// <returns>Whether one more value is now held.</returns>
    public bool Add(ulong hash, ulong address, int length, long references)
    {
        References += references;
        Objects++;
        StringBytes += HeapCost.OfString(length);
        ref Repeat known = ref CollectionsMarshal.GetValueRefOrNullRef(_values, hash);
        if (!Unsafe.IsNullRef(ref known))
        {
            known.Copies++;
            return false;
        }

        return Wins(Level) && _values.TryAdd(hash, new(address, length, Copies: 1));
    }

    public IEnumerable<Repeat> Commonest(int count) =>
        _values.Values.Where(value => value.Copies > 1).OrderByDescending(value => value.Copies).ThenBy(value => value.Address).Take(count);

    /// <summary>Halves the chance, and leaves each value as if it had been so from the start.</summary>
    public void Thin()
    {
        Level++;
        foreach (ulong hash in _values.Keys)
        {
            if (Wins(1))
                continue;

            ref Repeat value = ref CollectionsMarshal.GetValueRefOrNullRef(_values, hash);
            do
                value.Copies--;
            while (value.Copies > 0 && !Wins(Level));

            if (value.Copies == 0)
                _values.Remove(hash);
        }

        // A place that gave way to others must give its memory back.
        if (_values.Count < MaxValues / 4)
            _values.TrimExcess();
    }

    // One copy stays, and gets an entry in the table.
    private static long SavingOf(int copies, int length) =>
        copies < 2 || length == 0 ? 0 : ((copies - 1) * HeapCost.OfString(length)) - HeapCost.SharedOverhead;

    // The copy that let a value in stands for as many as lost the draw. This makes any sum over values unbiased.
    private long Estimate(Func<int, int, long> worth)
    {
        long losers = (1L << Level) - 1;
        return _values.Values.Sum(value =>
        {
            long all = worth(value.Copies, value.Length);
            return all + (losers * (all - worth(value.Copies - 1, value.Length)));
        });
    }

    // The high bits of a linear congruential generator are good enough for a draw.
    private bool Wins(int level)
    {
        _random = (_random * 6364136223846793005) + 1442695040888963407;
        return level == 0 || _random >> (64 - level) == 0;
    }
}
