using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap;

/// <summary>The references of one holder to one string, in a word that sorts by the string's place in its region.</summary>
internal readonly record struct References(ulong Bits)
{
    public const int RegionBits = 18, TimesBits = 64 - RegionBits - Holders.Bits;

    public References(ulong address, int holder)
        : this(address << 64 - RegionBits | (ulong)holder << TimesBits | 1)
    {
    }

    public uint Offset => (uint)(Bits >> 64 - RegionBits);

    public int Holder => (int)(Bits >> TimesBits) & (1 << Holders.Bits) - 1;

    public uint Times => (uint)Bits & (1u << TimesBits) - 1;

    /// <summary>Both as one, if they are alike and the count has room.</summary>
    public References? With(References other) => (Bits + other.Times) >> TimesBits == other.Bits >> TimesBits && (Bits ^ other.Bits) >> TimesBits == 0
        ? new(Bits + other.Times)
        : null;
}

/// <summary>The references to the strings in one range of addresses. Sorted, they bring each string's holders together.</summary>
/// <remarks>
/// They are kept by region, so that each sort is small and stays in the cache. When the batch is full, its range is
/// narrowed, and the rest of the heap takes another walk.
/// </remarks>
internal sealed class ReferenceBatch(ulong start, int capacity)
{
    public const int DefaultCapacity = 1 << 24;

    private readonly Dictionary<ulong, List<ulong>> _regions = [];
    private int _count;

    /// <summary>The first address that is left for another batch, if there must be one.</summary>
    public ulong? End { get; private set; }

    /// <summary>The first address of each region, in order.</summary>
    public IEnumerable<ulong> Regions => _regions.Keys.Order();

    public void Add(ulong address, int holder)
    {
        if (address < start || address >= End)
            return;

        ulong region = address >> References.RegionBits << References.RegionBits;
        (CollectionsMarshal.GetValueRefOrAddDefault(_regions, region, out _) ??= []).Add(new References(address, holder).Bits);
        if (++_count == capacity)
            MakeRoom();
    }

    /// <summary>Orders a region's references, and merges those that are alike.</summary>
    public ReadOnlySpan<References> Sorted(ulong region)
    {
        Span<ulong> words = CollectionsMarshal.AsSpan(_regions[region]);
        if (!IsSorted(words))
            words.Sort();

        Span<References> all = MemoryMarshal.Cast<ulong, References>(words);
        int kept = 0;
        foreach (References each in all)
        {
            if (kept > 0 && all[kept - 1].With(each) is { } both)
                all[kept - 1] = both;
            else
                all[kept++] = each;
        }

        CollectionsMarshal.SetCount(_regions[region], kept);
        return all[..kept];
    }

    private static bool IsSorted(ReadOnlySpan<ulong> words)
    {
        for (int i = 1; i < words.Length; i++)
        {
            if (words[i - 1] > words[i])
                return false;
        }

        return true;
    }

    // The first region always stays, so every batch gets somewhere.
    private void MakeRoom()
    {
        int kept = 0;
        foreach (ulong region in Regions.ToList())
        {
            if (kept > capacity / 4 * 3)
            {
                End = Math.Min(region, End ?? region);
                _regions.Remove(region);
                continue;
            }

            kept += Sorted(region).Length;
            _regions[region].TrimExcess();
        }

        _count = Math.Min(kept, capacity / 4 * 3);
    }
}
