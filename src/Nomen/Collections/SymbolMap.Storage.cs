using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Collections;
using Nomen.Table;

namespace Nomen;

// Entries lie in insertion order; a removed one is a hole until the next resize. The slots index them by linear
// probing and are at most a third full. No hash is stored, since a symbol's id stands for one.
public sealed partial class SymbolMap<TValue>
{
    // Each collision costs a mispredicted branch. Three is the most that keeps a map no larger than a Dictionary.
    private const int SlotsPerEntry = 3;

    // So that a small map is seldom rebuilt for bad luck alone.
    private const int ToleratedDisplacement = 8;

    // A slot is zero, or one more than an entry's position.
    private int[] _slots = CollectionSupport.NoSlots;
    private Entry[] _entries = [];
    private int _first, _end;
    private int _version;

    // Multiplying by the golden ratio gives symbols that were made in a row a slot each, but crowds those at some strides.
    // So the map adds up how far its keys lie from their homes, and draws a secret multiplier when that is too far.
    private uint _multiplier = (uint)(Hasher.Golden >> 32);
    private int _displacement;

    /// <summary>The slots that lookups of all keys read beyond their first, if no key was removed.</summary>
    internal int Displacement => _displacement;

    /// <summary>
    /// Gets a reference to a key's value, adding the key with a default value if need be, in one lookup:
    /// <c>counts.GetOrAddRef(key, out _)++</c>. Do not keep the reference while entries are added or removed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue? GetOrAddRef(Symbol key, out bool existed)
    {
        ref Entry entry = ref Find(key, out int slot);
        existed = !Unsafe.IsNullRef(ref entry);
        if (existed)
            return ref entry.Value!;

        ref TValue? added = ref Append(key, slot).Value!;
        if (_default is not null)
            added = _default.Value;

        return ref added;
    }

    /// <summary>Removes a key in constant time, and gives the value that it had.</summary>
    public bool Remove(Symbol key, [MaybeNullWhen(false)] out TValue value)
    {
        ref Entry entry = ref Find(key, out int slot);
        if (Unsafe.IsNullRef(ref entry))
        {
            value = default;
            return false;
        }

        (value, entry) = (entry.Value, default);
        Count--;
        Vacate(slot);

        // Without this, a map used as a queue would walk its holes again for every First().
        while (_first < _end && _entries[_first].Key is null)
            _first++;

        return true;
    }

    /// <summary>Removes every entry, and keeps the room.</summary>
    public void Clear()
    {
        Array.Clear(_entries, 0, _end);
        Array.Clear(_slots);
        Count = _first = _end = _displacement = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(Symbol key, int[] slots) => (int)(((ulong)(key.IdLow * _multiplier) * (uint)slots.Length) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Next(int slot, int[] slots) => slot + 1 == slots.Length ? 0 : slot + 1;

    /// <summary>Finds a key's entry and slot, or else a null reference and the empty slot where the key belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Find(Symbol key, out int slot)
    {
        ArgumentNullException.ThrowIfNull(key);
        var (slots, entries) = (_slots, _entries);
        for (slot = Home(key, slots); ; slot = Next(slot, slots))
        {
            int position = slots[slot] - 1;
            if ((uint)position >= (uint)entries.Length)
                return ref Unsafe.NullRef<Entry>();

            if (entries[position].Key == key)
                return ref entries[position];
        }
    }

    private ref Entry Append(Symbol key, int slot)
    {
        if (_end == _entries.Length)
        {
            Resize(Math.Max(4, checked(Count * 2)));
            Find(key, out slot);
        }

        ref Entry entry = ref _entries[_end];
        entry.Key = key;
        _slots[slot] = ++_end;
        Count++;
        _version++;
        int distance = slot - Home(key, _slots);
        return ref distance == 0 ? ref entry : ref NoteDisplacement(distance);
    }

    /// <returns>The last entry, which may have moved.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref Entry NoteDisplacement(int distance)
    {
        // By chance, a key lies a quarter of a slot from its home.
        _displacement += distance < 0 ? distance + _slots.Length : distance;
        if (_displacement > (_end / 2) + ToleratedDisplacement)
        {
            _multiplier = (uint)Secrets.Draw() | 1;
            Resize(_entries.Length);
        }

        return ref _entries[_end - 1];
    }

    private void Resize(int capacity)
    {
        var entries = new Entry[capacity];
        int[] slots = new int[checked(capacity * SlotsPerEntry)];
        int end = 0, displacement = 0;
        foreach (ref Entry entry in _entries.AsSpan(_first.._end))
        {
            if (entry.Key is null)
                continue;

            int slot = Home(entry.Key, slots);
            for (; slots[slot] != 0; displacement++)
                slot = Next(slot, slots);

            entries[end] = entry;
            slots[slot] = ++end;
        }

        (_entries, _slots, _first, _end, _displacement) = (entries, slots, 0, end, displacement);
    }

    // Later slots of the same run move up into the gap, unless that would put them before their home.
    private void Vacate(int gap)
    {
        int[] slots = _slots;
        for (int slot = Next(gap, slots); slots[slot] != 0; slot = Next(slot, slots))
        {
            int home = Home(_entries[slots[slot] - 1].Key!, slots);
            if (gap < slot ? home <= gap || home > slot : home <= gap && home > slot)
                (slots[gap], gap) = (slots[slot], slot);
        }

        slots[gap] = 0;
    }

    private struct Entry
    {
        public Symbol? Key;
        public TValue Value;
    }
}
