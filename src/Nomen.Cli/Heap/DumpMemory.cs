using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap;

/// <summary>Reads a dump's memory through a small cache of pages, since each call into ClrMD costs many times a word's worth.</summary>
internal sealed class DumpMemory(DumpFile dump)
{
    private const int PageSize = 4096, Pages = 4096;

    private readonly byte[] _cache = new byte[Pages * PageSize];
    private readonly ulong[] _cached = [.. Enumerable.Repeat(ulong.MaxValue, Pages)];

    public uint PointerSize { get; } = (uint)dump.Runtime.DataTarget.DataReader.PointerSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Pointer(ulong address) => PointerSize == 8 ? MemoryMarshal.Read<ulong>(RestOfPage(address)) : MemoryMarshal.Read<uint>(RestOfPage(address));

    /// <summary>An object's method table, without the collector's marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TypeOf(ulong address) => Pointer(address) & ~3UL;

    /// <summary>The length of a string or an array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint LengthOf(ulong address) => MemoryMarshal.Read<uint>(RestOfPage(address + PointerSize));

    /// <summary>The start of a string, in the cache if it lies in one page, and else in the buffer. It is valid until the next read.</summary>
    public ReadOnlySpan<char> CharsOf(ulong address, int count, Span<char> buffer)
    {
        address += PointerSize + sizeof(int);
        ReadOnlySpan<char> piece = MemoryMarshal.Cast<byte, char>(RestOfPage(address));
        if (piece.Length >= count)
            return piece[..count];

        for (int copied = 0; copied < count; copied += piece.Length)
        {
            piece = MemoryMarshal.Cast<byte, char>(RestOfPage(address + (ulong)copied * sizeof(char)));
            piece[..Math.Min(piece.Length, count - copied)].CopyTo(buffer[copied..]);
        }

        return buffer[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> RestOfPage(ulong address)
    {
        ulong page = address / PageSize;
        int place = (int)(page % Pages), offset = (int)(address % PageSize);
        if (_cached[place] != page)
            Load(page, place);

        return _cache.AsSpan(place * PageSize + offset, PageSize - offset);
    }

    // A page that is missing reads as zeros, as the stale references in garbage may lead anywhere.
    private void Load(ulong page, int place)
    {
        Span<byte> bytes = _cache.AsSpan(place * PageSize, PageSize);
        bytes[dump.Runtime.DataTarget.DataReader.Read(page * PageSize, bytes)..].Clear();
        _cached[place] = page;
    }
}
