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

    /// <summary>The meaning of an object that is stored by its attributes, or else the object itself.</summary>
    public static object Of(RubyObject stored)
    {
        object? meaning = stored.ClassName switch
        {
            "Range" => Range(stored.Dig("begin"), stored.Dig("end"), stored.Dig("excl") is true),
            "Rational" => Rational(stored.Dig("numerator"), stored.Dig("denominator")),
            "Complex" => Complex(stored.Dig("real"), stored.Dig("image")),
            "Set" or "SortedSet" => (stored.Dig("hash") as RubyHash)?.Keys.ToList(),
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
        object? number = Read(text.AsSpan().ContainsAny(".eENI") ? text : $"{text}.0");
        return number is double real && Math.Abs(real) is 0 or >= 1e-10 and < 1e27
            ? decimal.Parse(RubyLiteral.Inspect(real), NumberStyles.Float, CultureInfo.InvariantCulture) + 0.0m
            : number;
    }

    public static RubyOpaque? Range(object? begin, object? end, bool excludesEnd)
    {
        string Side(object? value, object? other) => value is null && other is not null ? "" : RubyLiteral.Inspect(value);
        return Opaque(RubyOpaqueKind.Range, $"{Side(begin, end)}{(excludesEnd ? "..." : "..")}{Side(end, begin)}");
    }

    public static RubyOpaque? Rational(object? numerator, object? denominator) => numerator is long or BigInteger && denominator is long or BigInteger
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
        && DateTime.TryParseExact(text[..19], "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime seconds)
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
