using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>The table's arrays, at one size. Entries are only ever appended; a sweep makes a new store.</summary>
/// <remarks>
/// Real hits are bound by cache misses. So the only array that is read at random has just four bytes a slot, and
/// the entries stay in order of arrival, where names that appear together are neighbours.
/// </remarks>
internal sealed class Store(int capacity)
{
    /// <summary>Linear probing, at most half full. A slot is zero, or a <see cref="Tag"/> plus an entry's number.</summary>
    public readonly uint[] Slots = new uint[checked(capacity * 2)];

    /// <summary>Each entry's weak handle. Those past <see cref="Count"/> are spare, or not yet allocated.</summary>
    public readonly WeakGCHandle<Symbol>[] Handles = new WeakGCHandle<Symbol>[capacity];

    /// <summary>Each entry's hash, so that a sweep never reads a name.</summary>
    public readonly uint[] Hashes = new uint[capacity];

    private readonly int _entryBits = BitOperations.Log2((uint)capacity) + 1;

    /// <summary>The number of entries, living or dead.</summary>
    public int Count { get; private set; }

    public long Bytes => (long)Handles.Length * (IntPtr.Size + 3 * sizeof(uint));

    /// <summary>Where the search for a hash starts. Scaling instead of masking allows any capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Home(uint hash, uint[] slots) => (int)((ulong)hash * (uint)slots.Length >> 32);

    /// <summary>Where the search goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int index, uint[] slots) => index + 1 == slots.Length ? 0 : index + 1;

    /// <summary>
    /// The hash's low bits, above those that number the entries. XOR with a slot gives the entry's number if the
    /// tags agree, and otherwise a number past the end, so one comparison checks both tag and bounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Tag(uint hash) => hash << _entryBits | 1u << 31;

    /// <summary>Makes the handle at <see cref="Count"/> an entry.</summary>
    public void Append(uint hash)
    {
        int index = Home(hash, Slots);
        while (Slots[index] != 0)
            index = Next(index, Slots);

        // The slot is written last: a reader that sees it also sees the handle.
        Hashes[Count] = hash;
        Volatile.Write(ref Slots[index], Tag(hash) | (uint)Count++);
    }

    /// <summary>Counts the living among every <paramref name="stride"/>th entry.</summary>
    public int CountLiving(int stride = 1)
    {
        int living = 0;
        for (int entry = 0; entry < Count; entry += stride)
            living += Handles[entry].TryGetTarget(out _) ? 1 : 0;

        return living;
    }
}
