using System.Buffers;
using System.Text;
using Nomen.Text;

namespace Nomen.Ruby;

// Backslash escapes and interpolation, which work in double quotes.
internal sealed partial class LiteralReader
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private void GatherEscape(Quotes quotes)
    {
        if (SkipLineContinuation())
            return;

        int start = _at++;
        if (Skip("u{"))
            GatherCodePoints(quotes, start);
        else if (Skip("u"))
            Append(ReadCodePoint(4, 4, quotes, start));
        else if (char.IsAscii(Peek()))
            Bytes.Write([ReadByteEscape(quotes, start)]);
        else
            GatherCharacter(quotes);
    }

    private void GatherCodePoints(Quotes quotes, int start)
    {
        while (!Skip("}"))
        {
            if (!Skip(" ") && !Skip("\t"))
                Append(ReadCodePoint(1, 6, quotes, start));
        }
    }

    private Rune ReadCodePoint(int fewest, int most, Quotes quotes, int start)
    {
        int value = ReadDigits(16, fewest, most, quotes, start);
        return Rune.IsValid(value) && !(most == 6 && char.IsAsciiHexDigit(Peek()))
            ? new Rune(value)
            : throw Error("this escape is not a Unicode character: it is a surrogate, or above 10FFFF", start);
    }

    /// <summary>Reads what follows a backslash. Control and meta prefixes may each come once.</summary>
    private byte ReadByteEscape(Quotes quotes, int start, bool control = false, bool meta = false)
    {
        if (Skip("x"))
            return (byte)ReadDigits(16, 1, 2, quotes, start);

        if (Peek() is >= '0' and <= '7')
            return (byte)ReadDigits(8, 1, 3, quotes, start);

        if (!control && (Skip("c") || Skip("C-")))
            return Skip("?") ? (byte)0x7F : (byte)(ReadPrefixed(quotes, start, control: true, meta) & 0x9F);

        if (!meta && Skip("M-"))
            return (byte)(ReadPrefixed(quotes, start, control, meta: true) | 0x80);

        if (AtEnd || Peek() is 'c' or 'C' or 'M' or 'u' || !char.IsAscii(Peek()))
            throw BadEscape(quotes, start);

        char letter = source[_at++];
        return (byte)("abtnvfres".IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index ? "\a\b\t\n\v\f\r\e "[index] : letter);
    }

    private byte ReadPrefixed(Quotes quotes, int start, bool control, bool meta)
    {
        if (AtEnd || !char.IsAscii(Peek()))
            throw BadEscape(quotes, start);

        return Skip("\\") ? ReadByteEscape(quotes, start, control, meta) : (byte)source[_at++];
    }

    private int ReadDigits(int radix, int fewest, int most, Quotes quotes, int start)
    {
        int value = 0, count = 0;
        for (; count < most && RubyValues.DigitValue(Peek()) < radix; count++)
            value = (value * radix) + RubyValues.DigitValue(source[_at++]);

        return count >= fewest ? value : throw BadEscape(quotes, start);
    }

    private RubyFormatException BadEscape(Quotes quotes, int start) =>
        AtEnd ? CutOff(quotes.What, quotes.Start) : Error("this escape is not one that Ruby accepts", start);

    /// <summary>Fills in <c>#{name}</c>, <c>#@name</c> or <c>#$name</c>, if one starts here.</summary>
    private bool TryGatherInterpolation()
    {
        int start = _at;
        ReadOnlySpan<char> name = Rest[1..];
        if (name is ['{', ..])
        {
            int end = name.IndexOf('}') is >= 0 and int closer ? closer : throw CutOff("interpolation", start);
            name = name[1..end].Trim();
            _at += end + 2;
            if (name.IsEmpty)
                return true;
        }
        else
        {
            name = name[..NameGrammar.VariableLength(name)];
            if (name.IsEmpty)
                return false;

            _at += name.Length + 1;
        }

        if (NameGrammar.IdentifierLength(name) != name.Length && NameGrammar.VariableLength(name) != name.Length)
            throw Error("only a variable's name can be interpolated; code is never run", start);

        if (variables is null || !Symbol.TryGet(name, out Symbol? key) || !variables.TryGetValue(key, out object? value))
            throw Error($"no value was given for the interpolation of '{Excerpt(name)}'; supply one, or escape the # as \\#", start);

        AppendValue(value);
        return true;
    }
}
