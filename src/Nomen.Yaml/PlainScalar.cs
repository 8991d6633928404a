using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>What Psych makes of unquoted text. It follows YAML 1.1 loosely, and its quirks are kept here.</summary>
internal static partial class PlainScalar
{
    [GeneratedRegex("""
        \A [-+]? (?: 0b (?<binary> [_,]*[01][01_,]* )
                   | 0x (?<hex> [_,]*[0-9a-fA-F][0-9a-fA-F_,]* )
                   | 0 (?<octal> [_,]*[0-7][0-7_,]* )
                   | (?<decimal> 0 | [1-9](?:[_,]?[0-9])* ) ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Integer { get; }

    [GeneratedRegex(@"\A[-+]?(?:[0-9][0-9_,]*\.[0-9]*|\.[0-9]+)(?:[eE][-+][0-9]+)?\z")]
    private static partial Regex Float { get; }

    [GeneratedRegex(@"\A[-+]?[0-9][0-9_]*(?::[0-5]?[0-9]){1,2}(?<fraction>\.[0-9_]*)?\z")]
    private static partial Regex BaseSixty { get; }

    /// <exception cref="FormatException">A number or a symbol is too long.</exception>
    public static object? Resolve(string text, RubyYamlOptions options = default) => text switch
    {
        "" or "~" => null,
        _ when text.Contains('\n', StringComparison.Ordinal) => text,
        [':', ':', ..] when options.DoubleColonIsText => text,
        [':', _, ..] => Symbol.Parse(SymbolName(text), null),
        [>= '1' and <= '9', ..] when IsFewDigits(text) => RubyValues.Box(long.Parse(text, CultureInfo.InvariantCulture)),
        ['-' or '+' or '.' or (>= '0' and <= '9'), ..] => Timestamp.Read(text) ?? ReadNumber(text, options) ?? text,
        ['n' or 'N' or 'y' or 'Y' or 't' or 'T' or 'f' or 'F' or 'o' or 'O', ..] and { Length: <= 5 } =>
            text.ToUpperInvariant() switch
            {
                "NULL" => null,
                "YES" or "TRUE" or "ON" => true,
                "NO" or "FALSE" or "OFF" => false,
                _ => text,
            },
        _ => text,
    };

    /// <summary>The name in <c>:name</c> or <c>:"name"</c>. Between quotes, Psych reads no escapes and drops one more colon.</summary>
    public static string SymbolName(string text) =>
        text[1] is '"' or '\'' && text.LastIndexOf(text[1]) is > 1 and int end ? text[(text[2] == ':' ? 3 : 2)..end] : text[1..];

    // Most numbers are so, and need none of the patterns.
    private static bool IsFewDigits(string text) => text.Length <= 18 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static object? ReadNumber(string text, RubyYamlOptions options)
    {
        if (Integer.Match(text) is { Success: true } match)
        {
            Group digits = match.Groups.Values.Last(group => group.Success);
            int radix = digits.Name switch { "binary" => 2, "octal" => 8, "hex" => 16, _ => 10 };
            return RubyValues.Integer(Bare(digits.Value), radix, negative: text[0] == '-');
        }

        if (Float.IsMatch(text))
            return options.KeepDigits ? ReadExactly(Bare(text)) : double.Parse(Bare(text), CultureInfo.InvariantCulture);

        if (BaseSixty.Match(text) is { Success: true } clock)
            return ReadBaseSixty(text, isFloat: clock.Groups["fraction"].Success);

        return text.ToUpperInvariant() switch
        {
            ".INF" or "+.INF" => double.PositiveInfinity,
            "-.INF" => double.NegativeInfinity,
            ".NAN" => double.NaN,
            _ => null,
        };
    }

    // Ruby's own floats have a digit on both sides of the point, and no zero to spare before it.
    private static object? ReadExactly(string number)
    {
        string[] halves = number.TrimStart('+', '-').Split('.');
        string whole = halves[0].TrimStart('0').PadLeft(1, '0');
        string fraction = halves[1] is [>= '0' and <= '9', ..] ? halves[1] : $"0{halves[1]}";
        return RubyLiteral.Parse($"{(number[0] == '-' ? "-" : "")}{whole}.{fraction}", keepDigits: true);
    }

    // The first part is always hours, so 1:30 is 5,400. A sign applies to that part alone, and "__" ends a part.
    private static object ReadBaseSixty(string text, bool isFloat)
    {
        var parts = text.Split(':').Select(part => Bare(part.Split("__")[0].Split("._")[0])).Zip((int[])[3600, 60, 1]).ToList();
        if (isFloat)
            return parts.Sum(part => double.Parse(part.First, CultureInfo.InvariantCulture) * part.Second);

        IEnumerable<BigInteger> terms = parts.Select(part => BigInteger.Parse(part.First, CultureInfo.InvariantCulture) * part.Second);
        return RubyValues.Integer(terms.Aggregate(BigInteger.Add));
    }

    private static string Bare(string number) => number.Length <= RubyValues.MaxNumberLength
        ? number.Replace("_", "", StringComparison.Ordinal).Replace(",", "", StringComparison.Ordinal)
        : throw new FormatException(RubyValues.NumberTooLong);
}
