using System.Text;

namespace Nomen.Text;

/// <summary>Ruby's <c>succ</c>: counts up like an odometer whose wheels are runs of letters or digits.</summary>
/// <remarks>Ruby works on UTF-8 in place, so no wheel ever turns to a character of another length in bytes.</remarks>
internal static class Successor
{
    public static void Append(ref TextBuffer output, scoped ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return;

        int start = output.Length;
        Span<char> wheels = output.Extend(text.Length);
        text.CopyTo(wheels);
        if (!TurnLettersAndDigits(wheels, out Carry? carry))
            carry = TurnEverything(wheels);

        if (carry is not var (index, rune))
            return;

        output.Extend(rune.Utf16SequenceLength);
        Span<char> tail = output.Text[(start + index)..];
        tail[..^rune.Utf16SequenceLength].CopyTo(tail[rune.Utf16SequenceLength..]);
        rune.EncodeToUtf16(tail);
    }

    /// <returns>False if the text has no letter or digit that can turn.</returns>
    private static bool TurnLettersAndDigits(Span<char> text, out Carry? carry)
    {
        carry = null;
        bool afterGap = false;
        for (int index = text.Length; index > 0;)
        {
            Rune rune = StepBack(text, ref index);

            // A carry crosses punctuation, as in "1.9", but not to get from ASCII digits to letters or back.
            if (afterGap && carry is { Rune: { IsAscii: true } last } && rune.IsAscii
                && (Unicode.IsDigit(last) ? Unicode.IsLetter(rune) : Unicode.IsDigit(rune)))
            {
                break;
            }

            bool isDigit = Unicode.IsDigit(rune);
            afterGap = true;
            if (!isDigit && !Unicode.IsLetter(rune))
                continue;

            // A wheel may have holes of one code point, as the Greek capitals do.
            if ((OnSameWheel(rune, 1, isDigit) ?? OnSameWheel(rune, 2, isDigit)) is { } next)
            {
                next.EncodeToUtf16(text[index..]);
                carry = null;
                return true;
            }

            Rune first = rune;
            while (OnSameWheel(first, -1, isDigit) is { } previous)
                first = previous;

            if (first == rune)
                continue;

            first.EncodeToUtf16(text[index..]);
            carry = new(index, isDigit ? new Rune(first.Value + 1) : first);
            afterGap = false;
        }

        return carry is not null;
    }

    private static Carry? TurnEverything(Span<char> text)
    {
        for (int index = text.Length; index > 0;)
        {
            Rune rune = StepBack(text, ref index);
            int next = rune.Value switch
            {
                0x7F => 0,
                0x7FF => 0x80,
                0xD7FF => 0xE000,
                0xFFFF => 0x800,
                0x10FFFF => 0x10000,
                _ => rune.Value + 1,
            };
            new Rune(next).EncodeToUtf16(text[index..]);
            if (next > rune.Value)
                return null;
        }

        return new(0, new Rune(1));
    }

    private static Rune? OnSameWheel(Rune rune, int offset, bool isDigit) =>
        Rune.TryCreate(rune.Value + offset, out Rune other) && other.Utf8SequenceLength == rune.Utf8SequenceLength
            && (isDigit ? Unicode.IsDigit(other) : Unicode.IsLetter(other)) ? other : null;

    private static Rune StepBack(ReadOnlySpan<char> text, ref int index)
    {
        Rune.DecodeLastFromUtf16(text[..index], out Rune rune, out int length);
        index -= length;
        return rune;
    }

    /// <summary>A new wheel, and where it goes.</summary>
    private readonly record struct Carry(int Index, Rune Rune);
}
