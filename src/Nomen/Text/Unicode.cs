using System.Text;

namespace Nomen.Text;

/// <summary>Ruby's Unicode data, which depends on neither the culture nor the runtime's Unicode version.</summary>
/// <remarks>
/// The tables are constant data in the assembly: nothing is built or loaded, and ASCII never touches their pages.
/// A set is the sorted code points at which membership changes. A mapping has runs of (first, last, step, offset)
/// and expansions of (code point, up to three results). Title, fold and swap list only their exceptions.
/// </remarks>
internal static class Unicode
{
    private const int RowLength = 4;

    public static bool IsLetter(Rune rune) => rune.IsAscii ? char.IsAsciiLetter((char)rune.Value) : IsIn(UnicodeTables.Letters, rune);

    public static bool IsDigit(Rune rune) => rune.IsAscii ? char.IsAsciiDigit((char)rune.Value) : IsIn(UnicodeTables.Digits, rune);

    public static bool IsMark(Rune rune) => !rune.IsAscii && IsIn(UnicodeTables.Marks, rune);

    public static bool IsPrintable(Rune rune) => rune.IsAscii ? rune.Value is >= ' ' and <= '~' : IsIn(UnicodeTables.Printable, rune);

    /// <summary>Whether it is an upper or title case letter: one that starts the name of a constant.</summary>
    public static bool IsCapital(Rune rune) =>
        rune.IsAscii ? char.IsAsciiLetterUpper((char)rune.Value) : IsIn(UnicodeTables.Capitals, rune);

    public static void Append(ref TextBuffer output, Rune rune, LetterCase target)
    {
        bool mapped = target switch
        {
            LetterCase.Title => TryMap(ref output, rune, UnicodeTables.TitleRuns, UnicodeTables.TitleExpansions),
            LetterCase.Fold => TryMap(ref output, rune, UnicodeTables.FoldRuns, UnicodeTables.FoldExpansions),
            LetterCase.Swap => TryMap(ref output, rune, UnicodeTables.SwapRuns, UnicodeTables.SwapExpansions),
            _ => false,
        };
        bool lowers = target is LetterCase.Lower or LetterCase.Fold or LetterCase.Swap;
        bool raises = target is LetterCase.Upper or LetterCase.Title or LetterCase.Swap;
        mapped = mapped
            || (lowers && TryMap(ref output, rune, UnicodeTables.LowerRuns, UnicodeTables.LowerExpansions))
            || (raises && TryMap(ref output, rune, UnicodeTables.UpperRuns, UnicodeTables.UpperExpansions));
        if (!mapped)
            output.Append(rune);
    }

    private static bool IsIn(ReadOnlySpan<int> boundaries, Rune rune)
    {
        int index = boundaries.BinarySearch(rune.Value);
        return (index >= 0 ? index + 1 : ~index) % 2 == 1;
    }

    private static bool TryMap(ref TextBuffer output, Rune rune, ReadOnlySpan<int> runs, ReadOnlySpan<int> expansions)
    {
        if (RowAtOrBefore(runs, rune) is [int first, int last, int step, int offset]
            && rune.Value <= last && (rune.Value - first) % step == 0)
        {
            output.Append(new Rune(rune.Value + offset));
            return true;
        }

        if (RowAtOrBefore(expansions, rune) is not [int source, .. var results] || source != rune.Value)
            return false;

        foreach (int result in results.TrimEnd(0))
            output.Append(new Rune(result));

        return true;
    }

    private static ReadOnlySpan<int> RowAtOrBefore(ReadOnlySpan<int> rows, Rune rune)
    {
        int low = 0, high = rows.Length / RowLength;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = rows[middle * RowLength] <= rune.Value ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? [] : rows.Slice((low - 1) * RowLength, RowLength);
    }
}
