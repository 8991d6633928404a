using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Nomen.Table;

/// <summary>A name's key, and the weak handle to its symbol.</summary>
/// <remarks>Packed, since a vector's alignment would pad it from 24 bytes to 32.</remarks>
[StructLayout(LayoutKind.Sequential, Pack = 8)]
internal readonly struct Entry(Vector128<byte> key, WeakGCHandle<Symbol> handle)
{
    public readonly Vector128<byte> Key = key;
    public readonly WeakGCHandle<Symbol> Handle = handle;

    public Symbol? Symbol
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Handle.TryGetTarget(out Symbol? symbol);
            return symbol;
        }
    }
}

/// <summary>One shard's arrays, at one size. Entries are only ever appended; a sweep makes a new store.</summary>
/// <remarks>Hits in a large table are bound by cache misses, so the array that is probed has just four bytes a slot.</remarks>
internal sealed class Store
{
    // In a store this sparse, nearly every name is at its home.
    private const int MinHomes = 256;

    // The slots that NearHome looks at together. As many follow the last home, so a window never passes the end.
    private const int Window = 4;

    // Linear probing, at most half full. A slot is zero, or a tag above an entry's number.
    private readonly uint[] _slots;
    private readonly uint _homes, _numberMask;

    // Entry 0, to which an empty slot leads, has a key that no name has. Those past Count are never read, so their
    // memory is not even touched.
    private readonly Entry[] _entries;

    public Store(int capacity)
    {
        _homes = (uint)Math.Max(MinHomes, checked(capacity * 2));
        _slots = new uint[_homes + Window];
        _numberMask = uint.MaxValue >> BitOperations.LeadingZeroCount((uint)capacity);
        _entries = GC.AllocateUninitializedArray<Entry>(capacity + 1);
        _entries[0] = new(NameKey.None, default);
    }

    /// <summary>The number of entries, living or dead.</summary>
    public int Count { get; private set; }

    public bool IsSparse => _homes == MinHomes;

    public int Capacity => _entries.Length - 1;

    /// <summary>The entries, for whoever holds the shard's lock.</summary>
    public ReadOnlySpan<Entry> Entries => _entries.AsSpan(1, Count);

    public long Bytes => (long)_slots.Length * sizeof(uint) + (long)_entries.Length * Unsafe.SizeOf<Entry>();

    /// <summary>The entry in a hash's first slot, whichever it is. This takes the fewest steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Entry AtHome(ulong hash) =>
        ref Unchecked.At(_entries, Volatile.Read(ref Unchecked.At(_slots, Home(hash))) & _numberMask);

    /// <summary>An entry with a hash's tag in its first four slots, or entry 0. This takes no branch that depends on which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Entry NearHome(ulong hash)
    {
        // XOR leaves just the number where the tags agree, and more elsewhere.
        var numbers = Vector128.LoadUnsafe(ref Unchecked.At(_slots, Home(hash))) ^ Vector128.Create(Tag(hash));
        numbers = Vector128.Min(numbers, Vector128.Shuffle(numbers, Vector128.Create(2u, 3, 0, 1)));
        uint number = Vector128.Min(numbers, Vector128.Shuffle(numbers, Vector128.Create(1u, 0, 3, 2))).ToScalar();
        Volatile.ReadBarrier();
        return ref Unchecked.At(_entries, number <= _numberMask ? number : 0);
    }

    /// <summary>Looks through all entries with a key, for the living symbol of a name.</summary>
    /// <param name="key">The name's key.</param>
    /// <param name="hash">The key's hash.</param>
    /// <param name="name">The name.</param>
    /// <param name="vacant">On a miss, the handle of a dead entry with that key, if there is one.</param>
    public Symbol? Search(Vector128<byte> key, ulong hash, ReadOnlySpan<char> name, out WeakGCHandle<Symbol> vacant)
    {
        vacant = default;
        for (nuint index = Home(hash); Volatile.Read(ref _slots[index]) is not 0 and uint slot; index = Next(index))
        {
            uint number = slot ^ Tag(hash);
            if (number > _numberMask || _entries[number].Key != key)
                continue;

            // While this store lives, none of its handles is freed. One may have been recycled, so the name decides.
            Symbol? symbol = _entries[number].Symbol;
            GC.KeepAlive(this);
            if (symbol is null)
                vacant = _entries[number].Handle;
            else if (name.SequenceEqual(symbol.Name))
                return symbol;
        }

        return null;
    }

    public void Append(in Entry entry, ulong hash)
    {
        nuint index = Home(hash);
        while (_slots[index] != 0)
            index = Next(index);

        // The slot is written last: a reader that sees it also sees the entry.
        _entries[++Count] = entry;
        Volatile.Write(ref _slots[index], Tag(hash) | (uint)Count);
    }

    /// <summary>Counts the living among every <paramref name="stride"/>th entry.</summary>
    public int CountLiving(int stride = 1)
    {
        int living = 0;
        for (int number = 1; number <= Count; number += stride)
            living += _entries[number].Symbol is null ? 0 : 1;

        return living;
    }

    // Scaling instead of masking allows any capacity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Home(ulong hash) => (nuint)((hash >> 32) * _homes >> 32);

    private nuint Next(nuint index) => index + 1 == (uint)_slots.Length ? 0 : index + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Tag(ulong hash) => (uint)hash & ~_numberMask;
}
