using System.Buffers;
using System.Text;

namespace Nomen.Cli.Input;

/// <summary>Turns another encoding into UTF-8, block by block.</summary>
/// <remarks>
/// What cannot be decoded becomes a byte that UTF-8 forbids. So all bad text, in any encoding, is found and given its
/// line by the one check in <see cref="InputFile"/>; the framework's transcoding stream would throw without a place.
/// </remarks>
internal sealed class Transcoder
{
    // Two noncharacters, which stand for undecodable input until it is replaced.
    private const string Marker = "\uFDD0\uFDEF";
    private readonly Decoder _decoder;
    private readonly ArrayBufferWriter<char> _chars = new();
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public Transcoder(Encoding encoding)
    {
        var marking = new DecoderReplacementFallback(Marker);
        _decoder = Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, marking).GetDecoder();
    }

    /// <summary>Converts a block, where an empty one ends the input. The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Convert(ReadOnlySpan<byte> block)
    {
        _chars.ResetWrittenCount();
        _bytes.ResetWrittenCount();
        _chars.Advance(_decoder.GetChars(block, _chars.GetSpan((block.Length + 4) * Marker.Length), flush: block.IsEmpty));
        foreach (Range part in _chars.WrittenSpan.Split(Marker))
        {
            if (part.Start.Value > 0)
                _bytes.Write<byte>([0xFF]);

            Encoding.UTF8.GetBytes(_chars.WrittenSpan[part], _bytes);
        }

        return _bytes.WrittenSpan;
    }
}
