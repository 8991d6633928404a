using System.Globalization;
using System.Numerics;
using System.Text;
using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>A decimal number, as its significant digits and the place of the point among them.</summary>
internal readonly record struct ExactNumber(bool IsNegative, string Digits, BigInteger Point)
{
    // Up to this many zeros are written out. Beyond it, a number gets an exponent.
    private const int MostZeros = 30;

    /// <summary>
    /// A double if it prints as the same number, else a decimal if one holds every digit, and else an opaque number.
    /// </summary>
    public static object Read(ReadOnlySpan<char> text)
    {
        double nearest = double.Parse(text, CultureInfo.InvariantCulture);
        if (text.Length <= 15 && !text.ContainsAny('e', 'E'))
            return nearest;

        // Most long floats were printed by a program, and are spelled just as .NET spells them.
        Span<char> buffer = stackalloc char[32];
        nearest.TryFormat(buffer, out int length, "R", CultureInfo.InvariantCulture);
        ReadOnlySpan<char> shortest = buffer[..length];
        if (text.SequenceEqual(shortest))
            return nearest;

        ExactNumber exact = Of(text);
        return double.IsFinite(nearest) && exact == Of(shortest) ? nearest : exact.ToDecimal();
    }

    /// <inheritdoc cref="Read(ReadOnlySpan{char})"/>
    public static object Read(ReadOnlySpan<byte> ascii)
    {
        Span<char> text = ascii.Length <= TextBuffer.StackSize ? stackalloc char[TextBuffer.StackSize] : new char[ascii.Length];
        return Read(text[..Encoding.ASCII.GetChars(ascii, text)]);
    }

    /// <summary>Takes apart a number that <see cref="double.Parse(string)"/> would read.</summary>
    public static ExactNumber Of(ReadOnlySpan<char> text)
    {
        bool isNegative = text[0] == '-';
        text = text.TrimStart("+-");
        int end = text.IndexOfAny('e', 'E') is >= 0 and int e ? e : text.Length;
        BigInteger exponent = end < text.Length ? BigInteger.Parse(text[(end + 1)..], CultureInfo.InvariantCulture) : 0;
        string all = text[..end].ToString().Replace(".", "", StringComparison.Ordinal), significant = all.TrimStart('0');
        int point = (text.IndexOf('.') is >= 0 and int dot ? dot : end) - (all.Length - significant.Length);
        return new(isNegative, significant.TrimEnd('0'), significant.Length == 0 ? 0 : point + exponent);
    }

    /// <summary>A decimal if one holds every digit, and else an opaque number.</summary>
    public object ToDecimal()
    {
        string text = ToString();
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        bool fits = decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out decimal number)
            && number.ToString(CultureInfo.InvariantCulture) == text;
        return fits ? number : new RubyOpaque(RubyOpaqueKind.Number, text);
    }

    /// <summary>The number as a float that Ruby, JSON and YAML all read.</summary>
    public override string ToString() => Spell(Point >= -MostZeros && Point <= Digits.Length + MostZeros);

    /// <param name="isPlain">Whether to write it without an exponent.</param>
    public string Spell(bool isPlain) => (IsNegative ? "-" : "") + this switch
    {
        { Digits: "" } => "0.0",
        _ when !isPlain => string.Create(
            CultureInfo.InvariantCulture,
            $"{Digits[0]}.{Digits[1..].PadRight(1, '0')}e{(Point > 0 ? '+' : '-')}{BigInteger.Abs(Point - 1):D2}"),
        _ when Point <= 0 => $"0.{new string('0', -(int)Point)}{Digits}",
        _ when Point < Digits.Length => Digits.Insert((int)Point, "."),
        _ => $"{Digits.PadRight((int)Point, '0')}.0",
    };
}
