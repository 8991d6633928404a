using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>Reads a dump's memory through a small cache of pages, since each call into ClrMD costs many times a word's worth.</summary>
/// <remarks>Each thread needs its own.</remarks>
internal sealed class DumpMemory(DumpFile dump)
{
    private const int PageSize = 4096, Pages = 4096, ReadAhead = 16, ShownChars = 200;

    private readonly byte[] _cache = new byte[Pages * PageSize];
    private readonly ulong[] _cached = [.. Enumerable.Repeat(ulong.MaxValue, Pages)];
    private readonly char[] _chars = new char[PageSize];
    private ulong _nextPage;

    public uint PointerSize { get; } = (uint)dump.Runtime.DataTarget.DataReader.PointerSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Pointer(ulong address) =>
        PointerSize == 8 ? MemoryMarshal.Read<ulong>(RestOfPage(address)) : MemoryMarshal.Read<uint>(RestOfPage(address));

    /// <summary>An object's method table, without the collector's marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TypeOf(ulong address) => Pointer(address) & ~3UL;

    /// <summary>The length of a string or an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint LengthOf(ulong address) => MemoryMarshal.Read<uint>(RestOfPage(address + PointerSize));

    /// <summary>Up to four bytes, as far as their aligned word goes.</summary>
    public uint BitsAt(ulong address) => MemoryMarshal.Read<uint>(RestOfPage(address & ~3UL)) >> (int)(address % 4 * 8);

    /// <summary>Up to a few thousand chars from a string's start. They are valid until the next read.</summary>
    public ReadOnlySpan<char> CharsOf(ulong address, int most) =>
        CharsAt(FirstChar(address), (int)Math.Min(LengthOf(address), Math.Min(most, _chars.Length)));

    /// <summary>A hash of all of a string's text, long enough to stand for it.</summary>
    public ulong HashOf(ulong address, out int length)
    {
        length = (int)Math.Min(LengthOf(address), int.MaxValue);
        long hash = 0;
        for (long done = 0; done < length; done += _chars.Length)
        {
            ulong start = FirstChar(address) + ((ulong)done * sizeof(char));
            ReadOnlySpan<char> piece = CharsAt(start, (int)Math.Min(length - done, _chars.Length));
            hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(piece), seed: hash);
        }

        return (ulong)hash;
    }

    /// <summary>The start of a string, for a report.</summary>
    /// <remarks>Text in a heap need not be Unicode, and a cut may fall within a pair. Runes mend both.</remarks>
    public string Shown(ulong address) =>
        string.Concat(CharsOf(address, ShownChars).ToString().EnumerateRunes()) + (LengthOf(address) > ShownChars ? "…" : "");

    private ulong FirstChar(ulong address) => address + PointerSize + sizeof(int);

    // In the cache if they lie in one page, and else in the buffer.
    private ReadOnlySpan<char> CharsAt(ulong address, int count)
    {
        ReadOnlySpan<char> piece = MemoryMarshal.Cast<byte, char>(RestOfPage(address));
        if (piece.Length >= count)
            return piece[..count];

        for (int copied = 0; copied < count; copied += piece.Length)
        {
            piece = MemoryMarshal.Cast<byte, char>(RestOfPage(address + ((ulong)copied * sizeof(char))));
            piece[..Math.Min(piece.Length, count - copied)].CopyTo(_chars.AsSpan(copied));
        }

        return _chars.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> RestOfPage(ulong address)
    {
        ulong page = address / PageSize;
        int place = (int)(page % Pages), offset = (int)(address % PageSize);
        if (_cached[place] != page)
            Load(page, place);

        return _cache.AsSpan((place * PageSize) + offset, PageSize - offset);
    }

    // A page that is missing reads as zeros, as the stale references in garbage may lead anywhere.
    private void Load(ulong page, int place)
    {
        int wanted = page == _nextPage ? Math.Min(ReadAhead, Pages - place) : 1;
        Span<byte> bytes = _cache.AsSpan(place * PageSize, wanted * PageSize);
        int read = dump.Runtime.DataTarget.DataReader.Read(page * PageSize, bytes);
        bytes[read..].Clear();

        // The dump may have the pages after a gap, so only those before it are known.
        int known = Math.Max(1, read / PageSize);
        for (int i = 0; i < wanted; i++)
            _cached[place + i] = i < known ? page + (uint)i : ulong.MaxValue;

        _nextPage = page + (uint)known;
    }
}
