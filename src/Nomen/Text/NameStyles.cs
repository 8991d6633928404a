using System.Buffers;
using System.Text;

namespace Nomen.Text;

internal enum NameStyle
{
    Snake,
    Camel,
    Pascal,
}

/// <summary>Splits a name into words, and joins them in another style.</summary>
internal static class NameStyles
{
    private enum Class
    {
        Break,
        Upper,
        Lower,
        Digit,
    }

    public static string Snake(string name)
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Restyle(ref text, name, NameStyle.Snake);
        return text.ToStringAndRelease();
    }

    /// <summary>Gives line1 for line_1. Ruby programmers write both, and <see cref="Snake"/> only the first.</summary>
    public static string JoinNumbers(string name)
    {
        StringBuilder? joined = null;
        for (int i = name.Length - 2; i > 0; i--)
        {
            if (name[i] == '_' && char.IsAsciiDigit(name[i + 1]) && char.IsLetter(name[i - 1]))
                (joined ??= new(name)).Remove(i, 1);
        }

        return joined?.ToString() ?? name;
    }

    /// <summary>Restyles the words, and keeps sigils and underscores in front and <c>_ ? ! =</c> behind.</summary>
    public static void Restyle(ref TextBuffer output, scoped ReadOnlySpan<char> name, NameStyle style)
    {
        ReadOnlySpan<char> unprefixed = name.TrimStart("@$_"), words = unprefixed.TrimEnd("_?!=");
        output.Append(name[..^unprefixed.Length]);
        if (!AppendWords(ref output, words, style))
            output.Append(words);

        output.Append(unprefixed[words.Length..]);
    }

    /// <returns>False if there is no word.</returns>
    public static bool AppendWords(ref TextBuffer output, scoped ReadOnlySpan<char> text, NameStyle style)
    {
        bool any = false;
        while (!text.IsEmpty)
        {
            if (ClassOf(text, out int length) != Class.Break)
            {
                length = WordLength(text);
                if (any && style == NameStyle.Snake)
                    output.Append('_');

                bool capital = style == NameStyle.Pascal || (style == NameStyle.Camel && any);
                Casing.Append(ref output, text[..length], capital ? LetterCase.Title : LetterCase.Lower);
                any = true;

                // "user's" is one word.
                while (text[length..] is ['\'' or '’', .. var rest] && ClassOf(rest, out _) is Class.Lower or Class.Upper)
                {
                    int more = WordLength(rest);
                    Casing.Append(ref output, rest[..more], LetterCase.Lower);
                    length += 1 + more;
                }
            }

            text = text[length..];
        }

        return any;
    }

    private static int WordLength(ReadOnlySpan<char> text)
    {
        Class previous = ClassOf(text, out int end);
        while (ClassOf(text[end..], out int length) is var current and not Class.Break)
        {
            if (current == Class.Upper && StartsWord(previous, text[end], text[(end + length)..]))
                break;

            (previous, end) = (current, end + length);
        }

        return end;
    }

    /// <summary>Whether a capital letter starts a new word.</summary>
    private static bool StartsWord(Class previous, char capital, ReadOnlySpan<char> rest)
    {
        Class next = ClassOf(rest, out int length);
        return previous switch
        {
            // HTTP|Server, but IPv6 and IDs. "Is" and "As" are words when more follows.
            Class.Upper => next == Class.Lower && rest switch
            {
                ['v', >= '0' and <= '9', ..] => false,
                ['s', .. var after] => ClassOf(after, out _) switch
                {
                    Class.Lower => true,
                    Class.Upper => capital is 'I' or 'A',
                    _ => false,
                },
                _ => true,
            },

            // Utf8|Json and UTF8|BOM, but a lone capital stays with its number: Vector3D, 3D|Model.
            Class.Digit => next == Class.Lower || (next == Class.Upper && ClassOf(rest[length..], out _) != Class.Lower),
            _ => true,
        };
    }

    /// <summary>Classifies the first character, with any marks on it. Letters without case count as lower.</summary>
    private static Class ClassOf(ReadOnlySpan<char> text, out int length)
    {
        Rune.DecodeFromUtf16(text, out Rune rune, out length);
        while (Rune.DecodeFromUtf16(text[length..], out Rune mark, out int markLength) == OperationStatus.Done && Unicode.IsMark(mark))
            length += markLength;

        return rune switch
        {
            _ when Unicode.IsCapital(rune) => Class.Upper,
            _ when Unicode.IsLetter(rune) => Class.Lower,
            _ when Unicode.IsDigit(rune) => Class.Digit,
            _ => Class.Break,
        };
    }
}
