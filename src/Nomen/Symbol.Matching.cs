using System.Text.RegularExpressions;
using Nomen.Text;

namespace Nomen;

public sealed partial class Symbol
{
    /// <summary>Whether the name starts with this text, compared exactly. Ruby's <c>start_with?</c>.</summary>
    public bool StartsWith(string prefix) => Name.StartsWith(CodePoints.Whole(prefix), StringComparison.Ordinal);

    /// <summary>Whether the name starts with any of these.</summary>
    public bool StartsWith(params ReadOnlySpan<string> prefixes)
    {
        foreach (string prefix in prefixes)
        {
            if (StartsWith(prefix))
                return true;
        }

        return false;
    }

    /// <summary>Whether the pattern matches at the start of the name.</summary>
    public bool StartsWith(Regex pattern) => IndexOf(pattern) == 0;

    /// <summary>Whether the name ends with this text, compared exactly. Ruby's <c>end_with?</c>.</summary>
    public bool EndsWith(string suffix) => Name.EndsWith(CodePoints.Whole(suffix), StringComparison.Ordinal);

    /// <summary>Whether the name ends with any of these.</summary>
    public bool EndsWith(params ReadOnlySpan<string> suffixes)
    {
        foreach (string suffix in suffixes)
        {
            if (EndsWith(suffix))
                return true;
        }

        return false;
    }

    /// <summary>The code point index of the first match, or null. Ruby's <c>=~</c>.</summary>
    public int? IndexOf(Regex pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        var matches = pattern.EnumerateMatches(Name);
        return matches.MoveNext() ? CodePoints.Count(Name.AsSpan(0, matches.Current.Index)) : null;
    }

    /// <summary>The first match, or null. Ruby's <c>match</c>. The match's own indexes count chars, as ever in .NET.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="start">The code point at which to start. Negative counts from the end; past the end is the end.</param>
    public Match? Match(Regex pattern, int start = 0)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        long index = Math.Min(Resolve(start), Length);
        return index >= 0 && pattern.Match(Name, CharOffset((int)index)) is { Success: true } match ? match : null;
    }

    /// <summary>Whether the pattern matches. Ruby's <c>match?</c>.</summary>
    /// <param name="pattern">The pattern.</param>
    /// <param name="start">The code point at which to start. Negative counts from the end; past the end nothing matches.</param>
    public bool IsMatch(Regex pattern, int start = 0)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        long index = Resolve(start);
        return index >= 0 && index <= Length && pattern.IsMatch(Name, CharOffset((int)index));
    }
}
