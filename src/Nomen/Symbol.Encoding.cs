using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Nomen;

// Names that are encoded once. A symbol pays for an encoding only when it is asked for, or is written often.
public sealed partial class Symbol
{
    // The top five bits of _idHighAndFlags count writes, and an overflow falls off the end. The sixteenth sets the top bit.
    private const uint OneWrite = 1u << 27, OftenWritten = 1u << 31;

    private EncodedName? _encoded;

    private EncodedName Encoded => _encoded ?? Interlocked.CompareExchange(ref _encoded, new(Name), null) ?? _encoded;

    /// <summary>The name as UTF-8. It is encoded on the first call, and kept as long as the symbol.</summary>
    public ReadOnlySpan<byte> AsUtf8() => Encoded.Utf8;

    /// <summary>The name for a <see cref="Utf8JsonWriter"/>, as <c>JsonEncodedText.Encode</c> gives it with the default encoder.</summary>
    /// <remarks>It is encoded on the first call, and kept as long as the symbol.</remarks>
    public JsonEncodedText ToJsonEncodedText() => Encoded.Json;

    /// <summary>Gives the encoded name if it needs no escape, and has been wanted often enough to be worth its memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryGetPlainJson(out JsonEncodedText text)
    {
        if (_encoded is { IsPlainJson: true } encoded)
        {
            text = encoded.Json;
            return true;
        }

        if ((_idHighAndFlags & OftenWritten) == 0)
            CountWrite();

        text = default;
        return false;
    }

    private void CountWrite()
    {
        bool isOftenWritten = (Interlocked.Add(ref _idHighAndFlags, OneWrite) & OftenWritten) != 0;
        if (isOftenWritten && IsAscii)
            _ = ToJsonEncodedText();
    }
}
