using System.Runtime.InteropServices;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Fields;

/// <summary>One value of a field, known by its hash. Its text stays in the dump.</summary>
internal record struct HeapValue(ulong Address, int Length, long References);

/// <summary>Counts the strings that one field holds.</summary>
/// <remarks>
/// Past a cap it keeps a sample: the values whose hash ends in <see cref="Level"/> zero bits, each of which stands for
/// as many as were dropped. The commonest so far are kept apart, and stand only for themselves.
/// </remarks>
internal sealed class HeapField
{
    public const int MaxValues = 100_000;

    private const int Favourites = 16;

    private readonly Dictionary<ulong, HeapValue> _values = [];
    private ulong[] _favourites = [];

    public long References { get; private set; }

    public long Objects { get; private set; }

    public long StringBytes { get; private set; }

    /// <summary>The part of <see cref="StringBytes"/> that another field holds too.</summary>
    public long SharedBytes { get; set; }

    public int Level { get; private set; }

    public int HeldValues => _values.Count;

    public long Distinct => Math.Min(Objects, Weighted.Sum(value => value.Weight));

    public long SymbolBytes => Weighted.Sum(value => value.Weight * HeapCost.OfSymbol(value.Length));

    /// <summary>Whether there are two objects for each value, and symbols would take less. Shared strings leave nothing to save.</summary>
    public bool AdvisesSymbol => !HasOverlongValue && SymbolBytes < StringBytes && Objects >= 2 * Distinct;

    public IEnumerable<(ulong Hash, int Length, long Weight)> Weighted =>
        _values.Select(each => (each.Key, each.Value.Length, _favourites.Contains(each.Key) ? 1 : 1L << Level));

    private bool HasOverlongValue { get; set; }

    /// <returns>Whether one more value is now held.</returns>
    public bool Add(ulong hash, HeapValue value)
    {
        References += value.References;
        Objects++;
        StringBytes += HeapCost.OfString(value.Length);
        HasOverlongValue |= value.Length > SymbolTable.MaxNameLength;
        if (!IsSampled(hash) && !_favourites.Contains(hash))
            return false;

        ref HeapValue held = ref CollectionsMarshal.GetValueRefOrAddDefault(_values, hash, out bool known);
        held = value with { References = held.References + value.References };
        return !known;
    }

    public IEnumerable<HeapValue> Commonest(int count) =>
        _values.Values.OrderByDescending(value => value.References).ThenBy(value => value.Address).Take(count);

    /// <summary>Halves the sample.</summary>
    public void Thin()
    {
        if (Level++ == 0)
            _favourites = [.. _values.OrderByDescending(each => each.Value.References).Take(Favourites).Select(each => each.Key)];

        foreach (ulong hash in _values.Keys)
        {
            if (!IsSampled(hash) && !_favourites.Contains(hash))
                _values.Remove(hash);
        }

        // A field that gave way to others must give its memory back.
        if (_values.Count < MaxValues / 4)
            _values.TrimExcess();
    }

    private bool IsSampled(ulong hash) => (hash & ((1UL << Level) - 1)) == 0;
}
