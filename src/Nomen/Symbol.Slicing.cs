using System.Text.RegularExpressions;
using Nomen.Text;

namespace Nomen;

// Ruby's [] and slice. Indexes count code points, and a negative one counts from the end.
public sealed partial class Symbol
{
    /// <inheritdoc cref="Slice(Range)"/>
    // Without it the compiler would make its own from Length and Slice, and get ranges past the start wrong.
    public string? this[Range range] => Slice(range);

    /// <summary>The character at a code point index, or null if there is none. Ruby's <c>sym[index]</c>.</summary>
    public string? Slice(int index) => index == Length ? null : Slice(index, 1);

    /// <summary>Up to <paramref name="length"/> code points. Ruby's <c>sym[start, length]</c>.</summary>
    /// <returns>Null if the start is outside the name or the length is negative. A start at the very end gives "".</returns>
    public string? Slice(int start, int length) => length < 0 ? null : Between(Resolve(start), Resolve(start) + length);

    /// <summary>The code points in a C# range, whose end is excluded. An end past the name is cut to fit.</summary>
    /// <returns>Null if the start is outside the name.</returns>
    public string? Slice(Range range) => Between(range.Start.GetOffset(Length), range.End.GetOffset(Length));

    /// <summary>Ruby's <c>sym[first..last]</c>, or <c>sym[first...last]</c>. Null leaves an end open.</summary>
    /// <returns>Null if the start is outside the name.</returns>
    public string? SliceRange(int? first, int? last, bool excludeEnd = false) =>
        Between(Resolve(first ?? 0), last is { } end ? Resolve(end) + (excludeEnd ? 0 : 1) : Length);

    /// <summary>The text itself if the name contains it, or null. Ruby's <c>sym["text"]</c>.</summary>
    public string? Slice(string substring) => Name.Contains(CodePoints.Whole(substring), StringComparison.Ordinal) ? substring : null;

    /// <summary>The first match, or one of its groups. Ruby's <c>sym[regexp, capture]</c>.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="capture">The group's number. A negative one counts back from the last group.</param>
    /// <returns>Null if there is no match or no such group, or the group took no part.</returns>
    public string? Slice(Regex pattern, int capture = 0)
    {
        if (Match(pattern) is not { } match || (capture < 0 && (capture += match.Groups.Count) <= 0))
            return null;

        return match.Groups[capture] is { Success: true } group ? group.Value : null;
    }

    /// <summary>A named group of the first match. Ruby's <c>sym[regexp, "name"]</c>.</summary>
    /// <returns>Null if there is no match, or the group took no part.</returns>
    /// <exception cref="ArgumentException">The pattern matches, but has no such group.</exception>
    public string? Slice(Regex pattern, string capture)
    {
        if (!IsMatch(pattern))
            return null;

        return pattern.GroupNumberFromName(capture) is >= 0 and int number
            ? Slice(pattern, number)
            : throw new ArgumentException($"The pattern has no group named '{capture}'.", nameof(capture));
    }

    // Wider than int, so that no sum of an index and a length can overflow.
    private long Resolve(int index) => index < 0 ? (long)index + Length : index;

    private string? Between(long start, long end) =>
        start < 0 || start > Length ? null : Name[CharOffset((int)start)..CharOffset((int)Math.Clamp(end, start, Length))];

    private int CharOffset(int index) => Length == Name.Length ? index : CodePoints.Offset(Name, index);
}
