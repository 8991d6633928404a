using System.Buffers;
using System.Globalization;
using System.Text;

namespace Nomen.Text;

/// <summary>Writes symbols, hash labels and strings as Ruby's <c>inspect</c> does.</summary>
internal static class Quoting
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create(" !$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~");

    public static void AppendSymbol(ref TextBuffer output, scoped ReadOnlySpan<char> name)
    {
        output.Append(':');
        AppendName(ref output, name, NameGrammar.KindOf(name) != SymbolKind.Other);
    }

    /// <summary>Writes a hash key with its colon. Fewer names go bare here: <c>:+</c>, but <c>"+": 1</c>.</summary>
    public static void AppendLabel(ref TextBuffer output, scoped ReadOnlySpan<char> name)
    {
        bool isBare = NameGrammar.KindOf(name) is SymbolKind.Local or SymbolKind.Constant or SymbolKind.Predicate or SymbolKind.Bang;
        AppendName(ref output, name, isBare);
        output.Append(':');
    }

    public static void AppendString(ref TextBuffer output, scoped ReadOnlySpan<char> text) =>
        AppendQuoted(ref output, text, isAsciiSymbol: false);

    /// <summary>Writes a string that is not all UTF-8. The parts that are stay readable.</summary>
    public static void AppendBytes(ref TextBuffer output, scoped ReadOnlySpan<byte> bytes)
    {
        output.Append('"');
        while (!bytes.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done)
            {
                AppendRune(ref output, rune, length < bytes.Length ? (char)bytes[length] : default, isAsciiSymbol: false);
            }
            else
            {
                length = 1;
                AppendHex(ref output, @"\x", bytes[0], "X2");
            }

            bytes = bytes[length..];
        }

        output.Append('"');
    }

    private static void AppendName(ref TextBuffer output, scoped ReadOnlySpan<char> name, bool mayGoBare)
    {
        // Ruby escapes U+0085 between quotes, yet finds it printable enough for a bare symbol.
        foreach (Rune rune in name.EnumerateRunes())
            mayGoBare &= Unicode.IsPrintable(rune) || rune.Value == 0x85;

        if (mayGoBare)
            output.Append(name);
        else
            AppendQuoted(ref output, name, Ascii.IsValid(name));
    }

    private static void AppendQuoted(ref TextBuffer output, scoped ReadOnlySpan<char> text, bool isAsciiSymbol)
    {
        output.Append('"');
        while (text.IndexOfAnyExcept(Plain) is >= 0 and int special)
        {
            output.Append(text[..special]);
            if (Rune.DecodeFromUtf16(text[special..], out Rune rune, out int length) != OperationStatus.Done)
                throw new ArgumentException($"A string has a lone surrogate, U+{(int)text[special]:X4}, which Ruby text cannot hold.");

            text = text[(special + length)..];
            AppendRune(ref output, rune, text.IsEmpty ? default : text[0], isAsciiSymbol);
        }

        output.Append(text);
        output.Append('"');
    }

    private static void AppendRune(ref TextBuffer output, Rune rune, char next, bool isAsciiSymbol)
    {
        char? letter = rune.Value switch
        {
            '"' or '\\' => (char)rune.Value,
            '#' when next is '{' or '$' or '@' => '#',
            >= '\a' and <= '\r' => "abtnvfr"[rune.Value - '\a'],
            '\e' => 'e',
            _ => null,
        };
        if (letter is not null)
        {
            output.Append(['\\', letter.Value]);
        }
        else if (Unicode.IsPrintable(rune))
        {
            output.Append(rune);
        }
        else if (rune.IsBmp)
        {
            // An ASCII symbol is US-ASCII to Ruby, which has no \u.
            AppendHex(ref output, isAsciiSymbol ? @"\x" : @"\u", rune.Value, isAsciiSymbol ? "X2" : "X4");
        }
        else
        {
            AppendHex(ref output, @"\u{", rune.Value, "X");
            output.Append('}');
        }
    }

    private static void AppendHex(ref TextBuffer output, string prefix, int value, string format)
    {
        Span<char> digits = stackalloc char[8];
        value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture);
        output.Append(prefix);
        output.Append(digits[..length]);
    }
}
