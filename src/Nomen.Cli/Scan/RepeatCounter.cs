using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nomen.Cli.Scan;

/// <summary>Counts the repeats of short values by their bytes, in one step, and hands the counts to their tallies later.</summary>
internal sealed class RepeatCounter
{
    /// <summary>The bytes that are read for a value, whatever its length.</summary>
    public const int Width = 16;

    private const int SlotBits = 14;

    private readonly Repeat[] _slots = new Repeat[1 << SlotBits];

    /// <param name="tally">The tally to count it in.</param>
    /// <param name="onward">The value and what follows it: at least <see cref="Width"/> bytes.</param>
    /// <param name="length">The length of the value, which is at most that.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Tally tally, ReadOnlySpan<byte> onward, int length)
    {
        var inside = Vector128.GreaterThan(Vector128.Create((sbyte)length), Vector128<sbyte>.Indices).AsByte();

        // No byte of UTF-8 is 0xFF, so the padding tells the length.
        Vector128<ulong> key = (Vector128.Create(onward) | ~inside).AsUInt64();
        ulong hash = ((key[0] * 0x9E3779B97F4A7C15) + key[1] + (uint)tally.Seed) * 0xD6E8FEB86659FD93;
        ref Repeat slot = ref _slots[hash >> (64 - SlotBits)];
        if (slot.Key == key && slot.Tally == tally)
            slot.Times++;
        else
            Replace(ref slot, key, tally, onward[..length]);
    }

    public void Flush()
    {
        foreach (ref Repeat slot in _slots.AsSpan())
            Flush(ref slot);
    }

    // A value that is met for the first time takes no slot, so ids push nothing out.
    private static void Replace(ref Repeat slot, Vector128<ulong> key, Tally tally, ReadOnlySpan<byte> value)
    {
        if (tally.Add(value) is not { } repeated)
            return;

        Flush(ref slot);
        slot = new() { Key = key, Tally = tally, Value = repeated };
    }

    private static void Flush(ref Repeat slot)
    {
        if (slot.Times > 0)
            slot.Tally.Successor.Add(slot.Value, slot.Times);

        slot.Times = 0;
    }

    private struct Repeat
    {
        public Vector128<ulong> Key;
        public Tally Tally;
        public Symbol Value;
        public long Times;
    }
}
