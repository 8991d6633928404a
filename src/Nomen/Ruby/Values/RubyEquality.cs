using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Nomen.Ruby;

/// <summary>Ruby's <c>==</c> and <c>eql?</c>, which compare maps and lists by content. One instance serves one comparison.</summary>
internal sealed class RubyEquality : IEqualityComparer<(object Left, object Right)>
{
    // Any difference ends the whole comparison, so a pair that is met again, as on a cycle, can count as equal.
    private HashSet<(object Left, object Right)>? _met;

    /// <summary>Ruby's <c>==</c>, to which numbers are equal by value, whatever their types.</summary>
    public static bool AreEqual(object? left, object? right) =>
        left is not (double.NaN or float.NaN) && (Equals(left, right) || new RubyEquality().AreEqual(left, right, depth: 0));

    /// <summary>Ruby's <c>eql?</c>, for values that are normalized.</summary>
    public static bool AreSameKey(object? left, object? right) =>
        left is byte[] or RubyHash or IReadOnlyList<object?> ? new RubyEquality().AreSameKey(left, right, depth: 0) : Equals(left, right);

    /// <returns>Null unless both are numbers that have an order.</returns>
    public static int? CompareNumbers(object? left, object? right) => (RubyValues.Normalize(left), RubyValues.Normalize(right)) switch
    {
        (double one, double other) => double.IsNaN(one) || double.IsNaN(other) ? null : one.CompareTo(other),
        (double one, decimal other) =>
            CompareNumbers(one, double.Parse(other.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        (decimal, double) => -CompareNumbers(right, left),
        (double one, long or BigInteger) when double.IsInfinity(one) => Math.Sign(one),
        (long or BigInteger, double other) when double.IsInfinity(other) => -Math.Sign(other),
        var (one, other) => PartsOf(one) is { } parts && PartsOf(other) is { } others ? Math.Sign(parts.CompareTo(others)) : null,
    };

    bool IEqualityComparer<(object Left, object Right)>.Equals((object Left, object Right) one, (object Left, object Right) other) =>
        one.Left == other.Left && one.Right == other.Right;

    int IEqualityComparer<(object Left, object Right)>.GetHashCode((object Left, object Right) pair) =>
        HashCode.Combine(RuntimeHelpers.GetHashCode(pair.Left), RuntimeHelpers.GetHashCode(pair.Right));

    // Exact, except between two fractions of different types, which never meet here.
    private static (BigInteger Whole, decimal Fraction)? PartsOf(object? number) => number switch
    {
        long whole => (whole, 0),
        BigInteger whole => (whole, 0),
        decimal real => (new BigInteger(real), real % 1),
        double real when double.IsFinite(real) => (new BigInteger(real), Math.Sign(real % 1)),
        _ => null,
    };

    private bool AreEqual(object? left, object? right, int depth)
    {
        if (Equals(left, right))
            return true;

        if (left is not IEnumerable || right is not IEnumerable)
            return CompareNumbers(left, right) == 0;

        if (WereMet(left, right, depth))
            return true;

        if (depth > RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        if (RubyValues.Entries(left) is { } entries)
            return RubyValues.Entries(right) is { } others && HaveEqualEntries(entries, right as RubyHash ?? new(others), depth + 1);

        return left is IList items && right is IList otherItems && HaveEqualItems(items, otherItems, depth + 1);
    }

    private bool HaveEqualEntries(IEnumerable<KeyValuePair<object?, object?>> entries, RubyHash other, int depth) =>
        other.Count == entries.Count()
        && entries.All(entry => other.TryGetValue(entry.Key, out object? value) && AreEqual(entry.Value, value, depth));

    private bool HaveEqualItems(IList items, IList others, int depth) =>
        items.Count == others.Count
        && Enumerable.Range(0, items.Count).All(index => AreEqual(items[index], others[index], depth));

    private bool AreSameKey(object? left, object? right, int depth)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return (RubyValues.Normalize(left), RubyValues.Normalize(right)) switch
        {
            var (one, other) when Equals(one, other) => true,
            (byte[] bytes, byte[] others) => bytes.AsSpan().SequenceEqual(others),
            (IReadOnlyList<object?> items, IReadOnlyList<object?> others) =>
                WereMet(items, others, depth) || HaveSameItems(items, others, depth + 1),
            (RubyHash hash, RubyHash other) => WereMet(hash, other, depth) || HaveSameEntries(hash, other, depth + 1),
            _ => false,
        };
    }

    private bool HaveSameEntries(RubyHash hash, RubyHash other, int depth) =>
        hash.Count == other.Count
        && hash.All(entry => other.TryGetValue(entry.Key, out object? value) && AreSameKey(entry.Value, value, depth));

    private bool HaveSameItems(IReadOnlyList<object?> items, IReadOnlyList<object?> others, int depth) =>
        items.Count == others.Count
        && Enumerable.Range(0, items.Count).All(index => AreSameKey(items[index], others[index], depth));

    // A flat list or map needs no set.
    private bool WereMet(object left, object right, int depth) => depth > 0 && !(_met ??= new(this)).Add((left, right));
}
