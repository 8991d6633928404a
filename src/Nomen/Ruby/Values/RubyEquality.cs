using System.Collections;
using System.Globalization;
using System.Numerics;

namespace Nomen.Ruby;

/// <summary>Ruby's <c>==</c>: maps and lists by content, and numbers by value, whatever their types.</summary>
internal static class RubyEquality
{
    public static bool AreEqual(object? left, object? right, int depth = 0)
    {
        if (Equals(left, right))
            return left is not (double.NaN or float.NaN) || depth > 0;

        if (depth > RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        if (RubyValues.Entries(left) is { } entries)
        {
            return RubyValues.Entries(right) is { } others && (right as RubyHash ?? new(others)) is var hash && hash.Count == entries.Count()
                && entries.All(entry => hash.TryGetValue(entry.Key, out object? value) && AreEqual(entry.Value, value, depth + 1));
        }

        return (left, right) switch
        {
            (IList items, IList others) => items.Count == others.Count
                && items.Cast<object?>().Zip(others.Cast<object?>()).All(pair => AreEqual(pair.First, pair.Second, depth + 1)),
            _ => CompareNumbers(left, right) == 0,
        };
    }

    /// <returns>Null unless both are numbers that have an order.</returns>
    public static int? CompareNumbers(object? left, object? right) => (RubyValues.Normalize(left), RubyValues.Normalize(right)) switch
    {
        (double one, double other) => double.IsNaN(one) || double.IsNaN(other) ? null : one.CompareTo(other),
        (double one, decimal other) => CompareNumbers(one, double.Parse(other.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        (decimal, double) => -CompareNumbers(right, left),
        (double one, long or BigInteger) when double.IsInfinity(one) => Math.Sign(one),
        (long or BigInteger, double other) when double.IsInfinity(other) => -Math.Sign(other),
        var (one, other) => PartsOf(one) is { } parts && PartsOf(other) is { } others ? Math.Sign(parts.CompareTo(others)) : null,
    };

    // Exact, except between two fractions of different types, which never meet here.
    private static (BigInteger Whole, decimal Fraction)? PartsOf(object? number) => number switch
    {
        long whole => (whole, 0),
        BigInteger whole => (whole, 0),
        decimal real => (new BigInteger(real), real % 1),
        double real when double.IsFinite(real) => (new BigInteger(real), Math.Sign(real % 1)),
        _ => null,
    };
}
