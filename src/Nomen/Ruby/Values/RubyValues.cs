using System.Collections;
using System.Globalization;
using System.Numerics;

namespace Nomen.Ruby;

/// <summary>How .NET values are seen as Ruby's, and the limits that every reader and writer shares.</summary>
internal static class RubyValues
{
    public const int MaxDepth = 512;

    /// <summary>Converting a big integer to or from text takes more than linear time, so its length is limited.</summary>
    public const int MaxNumberLength = 10_000;

    public const string NumberTooLong = "this number is longer than the limit of 10,000 characters";
    public const string NestingTooDeep = "the nesting here is deeper than the limit of 512";
    public const string LoneSurrogate = "a lone surrogate is not Unicode text";

    public static readonly object True = true, False = false;

    private static readonly object[] SmallIntegers = [.. Enumerable.Range(0, 256).Select(number => (object)(long)number)];

    public static object Box(long number) => (ulong)number < (ulong)SmallIntegers.Length ? SmallIntegers[number] : number;

    /// <summary>Gives each number and char the one type that stands for its Ruby class. Other values pass through.</summary>
    public static object? Normalize(object? value) => value switch
    {
        null or string or Symbol or long => value,
        int or uint or short or ushort or byte or sbyte => ((IConvertible)value).ToInt64(null),
        ulong number => Integer(number),
        Int128 number => Integer(number),
        UInt128 number => Integer(number),
        BigInteger number => number >= long.MinValue && number <= long.MaxValue ? (long)number : value,
        float number => double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        char character => character.ToString(),
        _ => value,
    };

    public static object Integer(BigInteger number) => number >= long.MinValue && number <= long.MaxValue ? (long)number : (object)number;

    /// <summary>Reads digits that are all valid in their radix.</summary>
    public static object Integer(ReadOnlySpan<char> digits, int radix, bool negative)
    {
        BigInteger number = 0;

        // Fifteen digits fit a long in any radix up to 16.
        for (int start = 0; start < digits.Length; start += 15)
        {
            long chunk = 0, scale = 1;
            foreach (char digit in digits.Slice(start, Math.Min(15, digits.Length - start)))
                (chunk, scale) = ((chunk * radix) + DigitValue(digit), scale * radix);

            number = (number * scale) + chunk;
        }

        return Integer(negative ? -number : number);
    }

    /// <summary>The value of a digit up to f; for any other character, more than every radix allows.</summary>
    public static int DigitValue(char c) => char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiHexDigit(c) ? (c | 0x20) - 'a' + 10 : int.MaxValue;

    /// <summary>Whether an opaque value is a plain number that only has too many digits, rather than a rational or a complex one.</summary>
    public static bool IsLongFloat(RubyOpaque value) => value is { Kind: RubyOpaqueKind.Number, Text: [.., >= '0' and <= '9'] };

    /// <summary>The entries of any kind of map, or null for another value.</summary>
    public static IEnumerable<KeyValuePair<object?, object?>>? Entries(object? value) => value switch
    {
        IEnumerable<KeyValuePair<object?, object?>> entries => entries,
        IEnumerable<KeyValuePair<Symbol, object?>> entries =>
            entries.Select(entry => new KeyValuePair<object?, object?>(entry.Key, entry.Value)),
        IEnumerable<KeyValuePair<string, object?>> entries =>
            entries.Select(entry => new KeyValuePair<object?, object?>(entry.Key, entry.Value)),
        IDictionary dictionary => Entries(dictionary),
        _ => null,
    };

    /// <summary>The items of a sequence that is not text, or null for another value. Ask <see cref="Entries(object?)"/> first.</summary>
    public static IEnumerable<object?>? Items(object? value) =>
        value is IEnumerable items and not (string or byte[]) ? items.Cast<object?>() : null;

    public static ArgumentException TooDeep() => new($"The value nests deeper than the limit of {MaxDepth}.");

    public static ArgumentException Unsupported(object value) =>
        new($"A value of type {value.GetType()} has no Ruby form; convert it first.");

    private static IEnumerable<KeyValuePair<object?, object?>> Entries(IDictionary dictionary)
    {
        foreach (DictionaryEntry entry in dictionary)
            yield return new(entry.Key, entry.Value);
    }
}
