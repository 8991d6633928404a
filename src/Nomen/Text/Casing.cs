using System.Text;

namespace Nomen.Text;

internal enum LetterCase
{
    Upper,
    Lower,

    /// <summary>Title case for the first character, and lower case for the rest.</summary>
    Title,
    Swap,
    Fold,
}

/// <summary>Ruby's case mappings. They look at one character at a time: there is no rule for a final sigma.</summary>
internal static class Casing
{
    public static void Append(
        ref TextBuffer output, scoped ReadOnlySpan<char> text, LetterCase target, CaseMapping mapping = CaseMapping.Unicode)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (mapping == CaseMapping.Turkic && Turkic(rune, target) is { } turkic)
                output.Append(turkic);
            else if (rune.IsAscii)
                output.Append(MapAscii((char)rune.Value, target));
            else if (mapping == CaseMapping.Ascii)
                output.Append(rune);
            else
                Unicode.Append(ref output, rune, target);

            if (target == LetterCase.Title)
                target = LetterCase.Lower;
        }
    }

    private static char MapAscii(char c, LetterCase target)
    {
        bool flips = target switch
        {
            LetterCase.Upper or LetterCase.Title => char.IsAsciiLetterLower(c),
            LetterCase.Swap => char.IsAsciiLetter(c),
            _ => char.IsAsciiLetterUpper(c),
        };
        return flips ? (char)(c ^ 0x20) : c;
    }

    private static char? Turkic(Rune rune, LetterCase target) => (rune.Value, target) switch
    {
        ('i', LetterCase.Upper or LetterCase.Title or LetterCase.Swap) => 'İ',
        ('I', LetterCase.Lower or LetterCase.Swap) => 'ı',
        ('İ', LetterCase.Lower or LetterCase.Swap) => 'i',
        _ => null,
    };
}
