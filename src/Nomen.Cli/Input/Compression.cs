using System.IO.Compression;

namespace Nomen.Cli.Input;

/// <summary>Unpacks gzip and zlib, which are told by their first bytes.</summary>
internal static class Compression
{
    private const int TrialSize = 4 << 10;

    // Without this, a file that was cut off would just end early.
    static Compression() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <param name="raw">The file.</param>
    /// <param name="hasCodePage">Whether any bytes could be text.</param>
    /// <returns>The file itself if it is not compressed.</returns>
    public static Stream Unpack(RawInput raw, bool hasCodePage)
    {
        if (raw.Peek(2) is [0x1F, 0x8B])
            return new GZipStream(raw, CompressionMode.Decompress);

        if (raw.Peek(2) is not [(byte)'x', var level and (0x01 or (byte)'^' or 0x9C or 0xDA)])
            return raw;

        bool couldBeText = hasCodePage || level == '^';
        if (couldBeText && !Unpacks(raw.Peek(TrialSize)))
            return raw;

        raw.HoldsBackLastByte = true;
        return new ZLibStream(raw, CompressionMode.Decompress);
    }

    public static string NameOf(Stream unpacked) => unpacked is ZLibStream ? "zlib" : "gzip";

    // Text fails within a few bytes. A file that is longer than the trial only has to get well under way.
    private static bool Unpacks(ReadOnlySpan<byte> start)
    {
        using var trial = new ZLibStream(new MemoryStream(start.ToArray()), CompressionMode.Decompress);
        try
        {
            byte[] output = new byte[TrialSize / 2];
            trial.ReadAtLeast(output, output.Length, throwOnEndOfStream: false);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
