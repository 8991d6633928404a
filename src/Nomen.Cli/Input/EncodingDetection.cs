using System.Text;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Tells a file's encoding from its first bytes. Code pages leave no mark, so they are never guessed.</summary>
internal static class EncodingDetection
{
    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    // UTF-32's mark begins with UTF-16's, so it goes first.
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, Utf32BigEndian, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start, Encoding? stated)
    {
        foreach (Encoding encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
                return (encoding, encoding.Preamble.Length);
        }

        return (stated ?? FromZeros(start[..Math.Min(start.Length, 1024)]), 0);
    }

    /// <summary>Says what an archive that cannot be read appears to be.</summary>
    public static string? DescribeArchive(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => "this is a gzip archive within another; unpack it once",
        [(byte)'P', (byte)'K', 3, 4, ..] => "this is a zip archive or an Excel workbook; unpack it, or save it as CSV",
        [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => "this is a program or a memory dump; for a dump, use `nomen heap`",
        _ => Wrappers.DescribeCacheEntry(start),
    };

    // Even in other scripts, data has ASCII punctuation, whose UTF-16 zeros all fall on one side.
    private static Encoding FromZeros(ReadOnlySpan<byte> start)
    {
        int even = 0, odd = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            even += start[i] == 0 ? 1 : 0;
            odd += start[i + 1] == 0 ? 1 : 0;
        }

        return start switch
        {
            [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0, not 0, 0, 0, 0, not 0, ..] => Utf32BigEndian,
            _ when Math.Max(even, odd) <= start.Length / 16 => Encoding.UTF8,
            _ when odd > even * 8 => Encoding.Unicode,
            _ when even > odd * 8 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
    }
}
