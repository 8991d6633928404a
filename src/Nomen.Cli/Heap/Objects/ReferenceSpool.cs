using System.Runtime.InteropServices;
using Nomen.Cli.Output;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Is given one string's address, and all its holders in the order of their numbers.</summary>
internal delegate void HeldStringAction(ulong address, ReadOnlySpan<References> holders);

/// <summary>Collects the references to strings, and gives them back with each string's holders together.</summary>
/// <remarks>
/// They are kept by region, so that each sort is small and stays in the cache. Past the capacity they go to a temporary
/// file, which holds addresses and no text.
/// </remarks>
internal sealed class ReferenceSpool(int capacity) : IDisposable
{
    public const int DefaultCapacity = 1 << 21;

    private readonly Dictionary<ulong, Region> _regions = [];
    private Region _latest = new(start: 1);
    private FileStream? _file;
    private long _inMemory;

    public void Add(ulong address, int holder)
    {
        ulong start = address >> References.RegionBits << References.RegionBits;
        if (_latest.Start != start)
            _latest = CollectionsMarshal.GetValueRefOrAddDefault(_regions, start, out _) ??= new(start);

        _latest.Words.Add(new References(address, holder).Bits);
        if (++_inMemory == capacity)
            Spill();
    }

    /// <summary>Goes through the strings once, by address.</summary>
    public void Drain(HeldStringAction action)
    {
        List<ulong> words = [];
        foreach (Region region in _regions.Values.OrderBy(region => region.Start))
        {
            words.Clear();
            Restore(region, words);
            ReadOnlySpan<References> all = Merge(words);
            for (int end; !all.IsEmpty; all = all[end..])
            {
                for (end = 1; end < all.Length && all[end].Offset == all[0].Offset;)
                    end++;

                action(region.Start + all[0].Offset, all[..end]);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    // Orders the references, and merges those that are alike.
    private static ReadOnlySpan<References> Merge(List<ulong> list)
    {
        Span<ulong> words = CollectionsMarshal.AsSpan(list);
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

        CollectionsMarshal.SetCount(list, kept);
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

    private void Spill()
    {
        try
        {
            _file ??= Spool.CreateFile();
            foreach (Region region in _regions.Values.Where(region => region.Words.Count > 0))
                Spill(region, _file);

            _inMemory = 0;

            // The lists have lived long enough to be old, and the collector would let many rounds of them pile up.
            GC.Collect();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without room for a file, the rest stays in memory: the count has passed the capacity for good.
        }
    }

    private static void Spill(Region region, FileStream file)
    {
        // A region of strings that are already shared can have millions of references, and few different ones.
        const int WorthMerging = 1 << 13;
        if (region.Words.Count > WorthMerging)
            Merge(region.Words);

        long position = RandomAccess.GetLength(file.SafeFileHandle);
        RandomAccess.Write(file.SafeFileHandle, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(region.Words)), position);
        region.Pieces.Add((position, region.Words.Count));
        region.Words = [];
    }

    private void Restore(Region region, List<ulong> words)
    {
        foreach (var (position, count) in region.Pieces)
        {
            CollectionsMarshal.SetCount(words, words.Count + count);
            RandomAccess.Read(_file!.SafeFileHandle, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(words)[^count..]), position);
        }

        words.AddRange(region.Words);
        region.Words = [];
    }

    private sealed class Region(ulong start)
    {
        public ulong Start { get; } = start;

        public List<ulong> Words { get; set; } = [];

        /// <summary>Where its other words are in the file.</summary>
        public List<(long Position, int Count)> Pieces { get; } = [];
    }
}
