using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Nomen.Text;

namespace Nomen.Table;

/// <summary>The table's arrays, at one size. Entries are only ever appended; a sweep makes a new store.</summary>
/// <remarks>Hits in a large table are bound by cache misses, so the array that is probed has just four bytes a slot.</remarks>
internal sealed class Store
{
    // A small store has so many slots that nearly every name is in its first, which is its home. That takes up to 256 KB.
    private const int MostSparseEntries = 8_192, SparseHomesPerEntry = 8;

    // The slots that NearHome looks at together. As many follow the last home, so a window never passes the end.
    private const int Window = 4;

    // Linear probing, at most half full. A slot is zero, or a tag above an entry's number.
    private readonly uint[] _slots;
    private readonly uint _homes, _numberMask;
    private readonly bool _isSparse;

    // An entry is a key and a handle, which never serves another key. They lie apart, since a hit on a digest reads no key.
    // Entry 0, to which an empty slot leads, has a key that no name has. Those past Count are never read.
    private readonly NameKey[] _keys;
    private readonly WeakGCHandle<object>[] _handles;

    public Store(int capacity)
    {
        _isSparse = capacity <= MostSparseEntries;
        _homes = (uint)Math.Max(Math.Min(capacity, MostSparseEntries) * SparseHomesPerEntry, checked(2 * capacity));
        _slots = new uint[_homes + Window];
        _numberMask = uint.MaxValue >> BitOperations.LeadingZeroCount((uint)capacity);
        _keys = GC.AllocateUninitializedArray<NameKey>(capacity + 1);
        _handles = GC.AllocateUninitializedArray<WeakGCHandle<object>>(capacity + 1);
        _keys[0] = NameKey.None;
    }

    /// <summary>The number of entries, living or dead. They are numbered from 1.</summary>
    public int Count { get; private set; }

    public int Capacity => _keys.Length - 1;

    /// <summary>The entries' keys, for whoever holds the table's lock.</summary>
    public ReadOnlySpan<NameKey> Keys => _keys.AsSpan(1, Count);

    /// <summary>The entries' handles, for whoever holds the table's lock.</summary>
    public ReadOnlySpan<WeakGCHandle<object>> Handles => _handles.AsSpan(1, Count);

    /// <summary>What the arrays and the handles take.</summary>
    public long Bytes =>
        (_slots.LongLength * sizeof(uint))
        + (_keys.LongLength * Unsafe.SizeOf<NameKey>())
        + ((_handles.LongLength + Count) * IntPtr.Size);

    /// <summary>Guesses the object for an exact key. The key vouches for the name, so the object is not read at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Guess(NameKey key, ulong hash)
    {
        nuint home = Home(hash);
        if (_isSparse)
        {
            uint first = Volatile.Read(ref Unchecked.At(_slots, home)) & _numberMask;
            if (HasKey(first, key))
                return TargetOf(first);
        }

        uint number = NearHome(home, hash);
        return number <= _numberMask && HasKey(number, key) ? TargetOf(number) : null;
    }

    /// <summary>An object whose name may have this digest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Guess(ulong digest)
    {
        uint number = NearHome(Home(digest), digest);
        return number - 1 < _numberMask ? TargetOf(number) : null;
    }

    /// <summary>Looks through all entries with a key, for the living object of a name.</summary>
    /// <param name="key">The name's key.</param>
    /// <param name="hash">The key's hash.</param>
    /// <param name="name">The name.</param>
    /// <param name="vacant">On a miss, the handle of a dead entry with that key, if there is one.</param>
    public object? Search<THeld>(NameKey key, ulong hash, ReadOnlySpan<char> name, out WeakGCHandle<object> vacant)
        where THeld : struct, IHeld
    {
        vacant = default;
        for (nuint index = Home(hash); Volatile.Read(ref _slots[index]) is not 0 and uint slot; index = Next(index))
        {
            uint number = slot ^ Tag(hash);
            if (number > _numberMask || !HasKey(number, key))
                continue;

            object? target = TargetOf(number);
            if (target is null)
                vacant = _handles[number];
            else if (!key.IsDigest || name.SequenceEqual(THeld.NameOf(target)))
                return target;
        }

        return null;
    }

    public void Append(NameKey key, ulong hash, WeakGCHandle<object> handle)
    {
        nuint index = Home(hash);
        while (_slots[index] != 0)
            index = Next(index);

        // The slot is written last: a reader that sees it also sees the entry.
        Count++;
        _keys[Count] = key;
        _handles[Count] = handle;
        Volatile.Write(ref _slots[index], Tag(hash) | (uint)Count);
    }

    /// <summary>Counts the living among every <paramref name="stride"/>th entry.</summary>
    public int CountLiving(int stride = 1)
    {
        int living = 0;
        for (int number = 1; number <= Count; number += stride)
            living += _handles[number].TryGetTarget(out _) ? 1 : 0;

        return living;
    }

    /// <summary>The number in a slot of the window that has the hash's tag, or else more than any number. It takes no branch.</summary>
    /// <remarks>The entry's address depends on this load, so no processor reads the entry before it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint NearHome(nuint home, ulong hash)
    {
        // XOR leaves just the number where the tags agree, and more elsewhere.
        var numbers = Vector128.LoadUnsafe(ref Unchecked.At(_slots, home)) ^ Vector128.Create(Tag(hash));
        numbers = Vector128.Min(numbers, Vector128.Shuffle(numbers, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Min(numbers, Vector128.Shuffle(numbers, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasKey(uint number, NameKey key)
    {
        ref NameKey stored = ref Unchecked.At(_keys, number);
        return stored.Low == key.Low && stored.High == key.High;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private object? TargetOf(uint number)
    {
        // While this store lives, none of its handles is freed.
        Unchecked.At(_handles, number).TryGetTarget(out object? target);
        GC.KeepAlive(this);
        return target;
    }

    // Scaling instead of masking allows any capacity.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Home(ulong hash) => (nuint)Hasher.High(hash, _homes);

    private nuint Next(nuint index) => index + 1 == (uint)_slots.Length ? 0 : index + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Tag(ulong hash) => (uint)hash & ~_numberMask;
}
