using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>Gives objects of Ruby's well-known classes the values that their <c>inspect</c> would be read as.</summary>
/// <remarks>Nomen.Yaml compiles this file too, so it uses only the public API. Each method gives null for parts that make no such value.</remarks>
internal static partial class KnownClasses
{
    // Its digits follow a precision, which YAML would take for the hours of a time.
    [GeneratedRegex(@"\A(?:[0-9]+:)?(?<number>NaN|[-+]?Infinity|[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)\z")]
    private static partial Regex BigDecimalDump { get; }

    [GeneratedRegex(@"(?<escape>\\.)|/", RegexOptions.Singleline)]
    private static partial Regex BareSlash { get; }

    [GeneratedRegex(@"\\(/)|(\\.)", RegexOptions.Singleline)]
    private static partial Regex EscapedSlash { get; }

    /// <summary>Whether a class's value is made by printing its parts, which must then be whole and of a bounded size.</summary>
    public static bool IsPrinted(string? className) => className is "Range" or "Rational" or "Complex";

    public static bool IsSet(string? className) => className is "Set" or "SortedSet";

    /// <summary>Whether a subclass of Hash keeps its symbol keys as strings, as those of Rails, Thor, Sinatra and Hashie do.</summary>
    public static bool IsIndifferentHash(string? className) =>
        className.AsSpan()[(className.AsSpan().LastIndexOf(':') + 1)..] is "HashWithIndifferentAccess" or "IndifferentHash" or "Mash";

    /// <summary>The entries as such a hash has them. A key that was set as a symbol overwrites its string.</summary>
    public static RubyHash WithStringKeys(IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        var hash = new RubyHash();
        foreach (var (key, value) in entries)
            hash[key is Symbol symbol ? symbol.Name : key] = value;

        return hash;
    }

    /// <summary>The meaning of an object that is stored by its attributes, or else the object itself.</summary>
    public static object Of(RubyObject stored)
    {
        object? meaning = stored.ClassName switch
        {
            "Range" => Range(stored.Dig("begin"), stored.Dig("end"), stored.Dig("excl") is true),
            "Rational" => Rational(stored.Dig("numerator"), stored.Dig("denominator")),
            "Complex" => Complex(stored.Dig("real"), stored.Dig("image")),
            var name when IsSet(name) => (stored.Dig("hash") as RubyHash)?.Keys.ToList(),
            "ActiveSupport::TimeWithZone" => ZonedTime(stored.Dig("utc"), stored.Dig("time")),
            _ => null,
        };
        return meaning ?? stored;
    }

    /// <summary>A decimal if one holds it; else a double if that does, as for NaN; else an opaque number.</summary>
    public static object? BigDecimal(string dump)
    {
        if (BigDecimalDump.Match(dump) is not { Success: true } match || dump.Length > RubyValues.MaxNumberLength)
            return null;

        string text = match.Groups["number"].Value;
        object? number = ReadFloat(text);
        bool isHeld = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal held)
            && Equals(ReadFloat(held.ToString(CultureInfo.InvariantCulture)), number);
        return isHeld && number is not decimal ? WithoutSpareZeros(held) : number;

        static object? ReadFloat(string text) => Read(text.AsSpan().ContainsAny(".eENI") ? text : $"{text}.0");

        // Ruby prints at least one decimal.
        static decimal WithoutSpareZeros(decimal number) =>
            decimal.Parse(number.ToString("G29", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture) + 0.0m;
    }

    public static RubyOpaque? Range(object? begin, object? end, bool excludesEnd)
    {
        string Side(object? value, object? other) => value is null && other is not null ? "" : RubyLiteral.Inspect(value);
        return Opaque(RubyOpaqueKind.Range, $"{Side(begin, end)}{(excludesEnd ? "..." : "..")}{Side(end, begin)}");
    }

    public static RubyObject StoredRange(object? begin, object? end, bool excludesEnd) => new("Range")
    {
        Attributes = { [Symbol.Of("excl")] = excludesEnd, [Symbol.Of("begin")] = begin, [Symbol.Of("end")] = end },
    };

    public static RubyOpaque? Rational(object? numerator, object? denominator) =>
        (numerator, denominator) is (long or BigInteger, long or BigInteger)
            ? Opaque(RubyOpaqueKind.Number, $"({RubyLiteral.Inspect(numerator)}/{RubyLiteral.Inspect(denominator)})")
            : null;

    public static RubyOpaque? Complex(object? real, object? imaginary)
    {
        if (real is not (ValueType or RubyOpaque) || imaginary is not (ValueType or RubyOpaque))
            return null;

        string signed = RubyLiteral.Inspect(imaginary), size = signed is ['(', '-', .. var rest] ? $"({rest}" : signed.TrimStart('-');
        string unit = size is [.., >= '0' and <= '9'] ? "i" : "*i";
        return Opaque(RubyOpaqueKind.Number, $"({RubyLiteral.Inspect(real)}{(size == signed ? '+' : '-')}{size}{unit})");
    }

    public static RubyOpaque? Regexp(string source, string flags) =>
        Opaque(RubyOpaqueKind.Regexp, $"/{BareSlash.Replace(source, match => match.Length == 1 ? @"\/" : match.Value)}/{flags}");

    /// <summary>Takes <c>/source/flags</c> or <c>%r{source}flags</c> apart. As in Ruby, a slash loses its backslash.</summary>
    public static (string Source, string Flags) PartsOfRegexp(string literal)
    {
        int start = literal[0] == '/' ? 1 : "%r{".Length;
        int end = literal.AsSpan().TrimEnd("mixonesu").Length - 1;
        return (EscapedSlash.Replace(literal[start..end], "$1$2"), literal[(end + 1)..]);
    }

    public static RubyOpaque? Constant(string name) => Opaque(RubyOpaqueKind.Constant, name);

    /// <summary>Rails stores a time in a zone twice, both times as if in UTC: the instant, and what the zone's clocks showed.</summary>
    public static object? ZonedTime(object? utc, object? local)
    {
        if (ClockOf(utc) is not var (instant, _) || ClockOf(local) is not var (clock, text))
            return null;

        TimeSpan offset = clock - instant;
        string seconds = offset.Seconds == 0 ? "" : $"{offset:ss}";
        return offset.Duration() < TimeSpan.FromDays(1) ? Read($"{text} {(offset.Ticks < 0 ? '-' : '+')}{offset:hhmm}{seconds}") : null;
    }

    public static RubyOpaque? Opaque(RubyOpaqueKind kind, string text) =>
        Read(text) is RubyOpaque opaque && opaque.Kind == kind && opaque.Text == text ? opaque : null;

    /// <summary>A time's whole seconds, and all its text but the zone.</summary>
    private static (DateTime Seconds, string Text)? ClockOf(object? time) =>
        time is DateTime or DateTimeOffset or RubyOpaque { Kind: RubyOpaqueKind.Time }
        && RubyLiteral.Inspect(time) is { Length: > 19 } text
        && DateTime.TryParseExact(
            text[..19], "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime seconds)
            ? (seconds, text[..text.LastIndexOf(' ')])
            : null;

    private static object? Read(string text)
    {
        try
        {
            return RubyLiteral.Parse(text, keepDigits: true);
        }
        catch (RubyFormatException)
        {
            return null;
        }
    }
}
