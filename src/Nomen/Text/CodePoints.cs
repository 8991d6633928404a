using System.Runtime.CompilerServices;
using System.Text;

namespace Nomen.Text;

/// <summary>Counts, indexes and orders text by code point, as Ruby does.</summary>
/// <remarks>IndexOfAnyInRange would find surrogates sooner, but it boxes its bounds while the JIT is still profiling it.</remarks>
internal static class CodePoints
{
    public static int Count(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
            return text.Length;

        int count = 0;
        foreach (char c in text)
            count += char.IsLowSurrogate(c) ? 0 : 1;

        return count;
    }

    public static int Count(ReadOnlySpan<byte> utf8)
    {
        int count = 0;
        foreach (byte b in utf8)
            count += (b & 0xC0) == 0x80 ? 0 : 1;

        return count;
    }

    /// <summary>Where a code point starts, in chars. The text is well formed and long enough.</summary>
    public static int Offset(ReadOnlySpan<char> text, int codePoints)
    {
        int offset = 0;
        for (; codePoints > 0; codePoints--)
            offset += char.IsHighSurrogate(text[offset]) ? 2 : 1;

        return offset;
    }

    public static int IndexOfLoneSurrogate(ReadOnlySpan<char> text)
    {
        if (Ascii.IsValid(text))
            return -1;

        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsHighSurrogate(text[i]) && i + 1 < text.Length && char.IsLowSurrogate(text[i + 1]))
                i++;
            else if (char.IsSurrogate(text[i]))
                return i;
        }

        return -1;
    }

    /// <summary>Refuses text with half of a surrogate pair, which would match inside a character or be replaced.</summary>
    public static string Whole(string text, [CallerArgumentExpression(nameof(text))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(text, parameter);
        return IndexOfLoneSurrogate(text) is >= 0 and int offset
            ? throw new ArgumentException($"The text has a lone surrogate at offset {offset}.", parameter)
            : text;
    }

    /// <summary>Gives -1, 0 or 1 in code point order, which is also the order of UTF-8 bytes.</summary>
    public static int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        int common = left.CommonPrefixLength(right);
        return Math.Sign(common == left.Length || common == right.Length
            ? left.Length - right.Length
            : Rank(left[common]) - Rank(right[common]));
    }

    // Surrogates stand for code points above U+FFFF, but as chars they sort below U+E000.
    private static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
}
