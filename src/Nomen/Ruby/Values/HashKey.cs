using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Nomen.Table;

namespace Nomen.Ruby;

/// <summary>A key of a <see cref="RubyHash"/>, compared as Ruby's <c>eql?</c> does: by content, and 1 is not 1.0.</summary>
internal readonly struct HashKey(object? value) : IEquatable<HashKey>
{
    public object? Value { get; } = RubyValues.Normalize(value);

    public bool Equals(HashKey other) =>
        ReferenceEquals(Value, other.Value) || (Value is not Symbol && RubyEquality.AreSameKey(Value, other.Value));

    public override bool Equals(object? obj) => obj is HashKey other && Equals(other);

    public override int GetHashCode() => Value switch
    {
        Symbol symbol => symbol.GetHashCode(),
        string text => text.GetHashCode(StringComparison.Ordinal),

        // As in Ruby, all keys that contain themselves have one hash.
        _ => HashOf(Value, depth: 0) ?? 0,
    };

    // Inputs can be chosen that collide under every seed of HashCode, so it only ever combines hashes that are keyed.
    private static int? HashOf(object? value, int depth) => RubyValues.Normalize(value) switch
    {
        long number => Hasher.Scramble(number),
        double number => number == 0 || double.IsNaN(number) ? 0 : Hasher.Scramble(BitConverter.DoubleToInt64Bits(number)),
        BigInteger number => HashOfBytes(number.ToByteArray()),
        decimal number => number.ToString("G29", CultureInfo.InvariantCulture).GetHashCode(StringComparison.Ordinal),
        DateTimeOffset time => Hasher.Scramble(time.UtcTicks),
        DateTime time => Hasher.Scramble(time.Ticks),
        DateOnly date => Hasher.Scramble(date.DayNumber),
        byte[] bytes => HashOfBytes(bytes),
        RubyHash or IReadOnlyList<object?> when depth > RubyValues.MaxDepth => null,
        RubyHash entries => HashOfEntries(entries, depth + 1),
        IReadOnlyList<object?> items => HashOfItems(items, depth + 1),
        var other => HashCode.Combine(other),
    };

    private static int? HashOfEntries(RubyHash entries, int depth)
    {
        int sum = 0;
        foreach (var (key, value) in entries)
        {
            if (HashOf(key, depth) is not { } ofKey || HashOf(value, depth) is not { } ofValue)
                return null;

            sum += HashCode.Combine(ofKey, ofValue);
        }

        return sum;
    }

    private static int? HashOfItems(IReadOnlyList<object?> items, int depth)
    {
        int hash = items.Count;
        foreach (object? item in items)
        {
            if (HashOf(item, depth) is not { } ofItem)
                return null;

            hash = HashCode.Combine(hash, ofItem);
        }

        return hash;
    }

    // The hash of strings is keyed. An odd byte at the end is no char, so it goes with the length.
    private static int HashOfBytes(ReadOnlySpan<byte> bytes) =>
        string.GetHashCode(MemoryMarshal.Cast<byte, char>(bytes))
        ^ Hasher.Scramble(((long)bytes.Length << 8) | (bytes.IsEmpty ? 0L : bytes[^1]));
}
