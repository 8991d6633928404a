using System.Runtime.CompilerServices;

namespace Nomen.Ruby;

/// <summary>A key of a <see cref="RubyHash"/>, compared as Ruby's <c>eql?</c> does: by content, and 1 is not 1.0.</summary>
internal readonly struct HashKey(object? value) : IEquatable<HashKey>
{
    public object? Value { get; } = RubyValues.Normalize(value);

    public bool Equals(HashKey other) => ReferenceEquals(Value, other.Value) || Value is not Symbol && HaveSameContent(Value, other.Value);

    public override bool Equals(object? obj) => obj is HashKey other && Equals(other);

    public override int GetHashCode() => Value is Symbol symbol ? symbol.GetHashCode() : Value is string text ? text.GetHashCode(StringComparison.Ordinal) : HashOfContent(Value);

    private static bool HaveSameContent(object? left, object? right)
    {
        switch (left, right)
        {
            case (byte[] bytes, byte[] others):
                return bytes.AsSpan().SequenceEqual(others);
            case (IReadOnlyList<object?> items, IReadOnlyList<object?> others):
                RuntimeHelpers.EnsureSufficientExecutionStack();
                return items.Select(Of).SequenceEqual(others.Select(Of));
            case (RubyHash hash, RubyHash other):
                RuntimeHelpers.EnsureSufficientExecutionStack();
                return hash.Count == other.Count && hash.All(entry => other.TryGetValue(entry.Key, out object? value) && Of(value).Equals(Of(entry.Value)));
            default:
                return Equals(left, right);
        }
    }

    // HashCode is seeded at random. A number's own hash is not, so keys could be chosen to collide.
    private static int HashOfContent(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var hash = default(HashCode);
        switch (value)
        {
            case long number:
                return HashOfBits(number);
            case double number:
                return number == 0 || double.IsNaN(number) ? 0 : HashOfBits(BitConverter.DoubleToInt64Bits(number));
            case DateTimeOffset time:
                return HashOfBits(time.UtcTicks);
            case DateTime time:
                return HashOfBits(time.Ticks);
            case RubyHash entries:
                return entries.Aggregate(0, (sum, entry) => sum + HashCode.Combine(Of(entry.Key), Of(entry.Value)));
            case byte[] bytes:
                hash.AddBytes(bytes);
                return hash.ToHashCode();
            case IReadOnlyList<object?> items:
                foreach (object? item in items)
                    hash.Add(Of(item));

                return hash.ToHashCode();
            default:
                return HashCode.Combine(value);
        }
    }

    private static int HashOfBits(long bits) => HashCode.Combine((int)bits, (int)(bits >> 32));

    private static HashKey Of(object? value) => new(value);
}
