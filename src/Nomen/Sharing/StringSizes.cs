using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Sharing;

/// <summary>What strings take on the heap.</summary>
internal static class StringSizes
{
    private const int Tries = 3;

    // No two objects start within 8 bytes, so a page of 2^15 bits covers 256 KB.
    private const int GrainShift = 3, PageShift = 15, WordsInPage = (1 << PageShift) / 64;

    /// <summary>Counts each object once, however often it is listed.</summary>
    /// <remarks>
    /// A set of millions of objects takes longer than all the rest of ShareAll, and more memory than they do. Addresses tell
    /// them apart in a bitmap, as long as no collection moves them.
    /// </remarks>
    public static long OfDistinct(List<string> strings)
    {
        Dictionary<nuint, ulong[]> pages = [];
        for (int attempt = 0; attempt < Tries; attempt++)
        {
            int collections = GC.CollectionCount(0);
            long bytes = SumByAddress(CollectionsMarshal.AsSpan(strings), pages);
            if (GC.CollectionCount(0) == collections)
                return bytes;

            // The pages are kept, so that the next attempt is unlikely to start a collection itself.
            foreach (ulong[] page in pages.Values)
                Array.Clear(page);
        }

        return strings.Distinct<string>(ReferenceEqualityComparer.Instance).Sum(SizeOf);
    }

    // An address is only ever a number here, and is never read from.
    private static long SumByAddress(Span<string> strings, Dictionary<nuint, ulong[]> pages)
    {
        long bytes = 0;
        foreach (ref string text in strings)
        {
            nuint grain = Unsafe.As<string, nuint>(ref text) >> GrainShift;
            ulong[] page = CollectionsMarshal.GetValueRefOrAddDefault(pages, grain >> PageShift, out _) ??= new ulong[WordsInPage];
            ref ulong word = ref page[grain / 64 % WordsInPage];
            ulong bit = 1UL << (int)(grain % 64);
            bytes += (word & bit) == 0 ? SizeOf(text) : 0;
            word |= bit;
        }

        return bytes;
    }

    // Two words of header, the length, the chars and a NUL, rounded up to a word.
    private static long SizeOf(string text)
    {
        long bytes = (2 * IntPtr.Size) + sizeof(int) + (2 * (text.Length + 1L));
        return (bytes + IntPtr.Size - 1) / IntPtr.Size * IntPtr.Size;
    }
}
