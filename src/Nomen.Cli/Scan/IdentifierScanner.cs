using System.Globalization;
using System.Text;
using Nomen.Cli.Input;

namespace Nomen.Cli.Scan;

/// <summary>Counts the identifiers in text: runs of letters, marks, digits and underscores that start with no digit.</summary>
internal static class IdentifierScanner
{
    public static void Scan(InputFile file, Tally tally)
    {
        while (file.Fill("word"))
            file.Consume(Scan(file.Window, tally, isWhole: file.AtEnd));
    }

    /// <returns>How much was counted. Unless the text is whole, a word that touches its end may go on.</returns>
    public static int Scan(ReadOnlySpan<byte> text, Tally tally, bool isWhole)
    {
        int start = 0;
        for (int index = 0, length; index < text.Length; index += length)
        {
            if (IsWordPart(text[index..], out length))
                continue;

            Count(text[start..index], tally);
            start = index + length;
        }

        if (isWhole)
            Count(text[start..], tally);

        return isWhole ? text.Length : start;
    }

    private static void Count(ReadOnlySpan<byte> word, Tally tally)
    {
        if (!word.IsEmpty && !char.IsAsciiDigit((char)word[0]))
            tally.Add(word);
    }

    private static bool IsWordPart(ReadOnlySpan<byte> text, out int length)
    {
        length = 1;
        if (text[0] < 0x80)
            return char.IsAsciiLetterOrDigit((char)text[0]) || text[0] == '_';

        Rune.DecodeFromUtf8(text, out Rune rune, out length);
        return Rune.IsLetterOrDigit(rune)
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
    }
}
