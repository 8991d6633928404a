using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nomen.Table;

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

    // Inputs can be chosen that collide under every seed of HashCode, so it only ever combines hashes that are keyed.
    private static int HashOfContent(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            long number => Hasher.Scramble(number),
            double number => number == 0 || double.IsNaN(number) ? 0 : Hasher.Scramble(BitConverter.DoubleToInt64Bits(number)),
            BigInteger number => HashOfBytes(number.ToByteArray()),
            decimal number => number.ToString("G29", CultureInfo.InvariantCulture).GetHashCode(StringComparison.Ordinal),
            DateTimeOffset time => Hasher.Scramble(time.UtcTicks),
            DateTime time => Hasher.Scramble(time.Ticks),
            DateOnly date => Hasher.Scramble(date.DayNumber),
            byte[] bytes => HashOfBytes(bytes),
            RubyHash entries => entries.Aggregate(0, (sum, entry) => sum + HashCode.Combine(Of(entry.Key), Of(entry.Value))),
            IReadOnlyList<object?> items => items.Aggregate(items.Count, (hash, item) => HashCode.Combine(hash, Of(item))),
            _ => HashCode.Combine(value),
        };
    }

    // The hash of strings is keyed. An odd byte at the end is no char, so it goes with the length.
    private static int HashOfBytes(ReadOnlySpan<byte> bytes) =>
        string.GetHashCode(MemoryMarshal.Cast<byte, char>(bytes))
        ^ Hasher.Scramble(((long)bytes.Length << 8) | (bytes.IsEmpty ? 0L : bytes[^1]));

    private static HashKey Of(object? value) => new(value);
}
