using System.Globalization;
using System.Text.RegularExpressions;

namespace Nomen.Cli.Input;

/// <summary>What a piece of text stands for. Those after <see cref="Date"/> are spelled so that .NET reads them as they are.</summary>
[Flags]
internal enum TextKind
{
    None = 0,

    /// <summary>Empty, or a mark such as "NA".</summary>
    Missing = 1,
    Text = 2,
    Boolean = 4,
    Number = 8,
    Date = 16,
    Integer = 32,
    Decimal = 64,
    Day = 128,
    LocalTime = 256,
    Instant = 512,
}

internal static partial class TextKinds
{
    private const int LongestTyped = 64;
    private const string Month = @"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?";
    private const string Zone = @"Z|UTC|GMT|[-+][0-9]{2}:?(?:[0-9]{2})?";
    private const string Clock = @"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?(?:\ ?[AaPp][Mm])?(?:\ ?(?:" + Zone + "))?";

    [GeneratedRegex(@"\A-?(?:0|[1-9][0-9]{0,17})(?<fraction>\.[0-9]{1,10})?\z")]
    private static partial Regex PlainNumber { get; }

    // Also with a currency, groups, a decimal comma or a percent sign. A leading zero makes a code, such as a postcode.
    [GeneratedRegex("""
        \A [-+−(]? \p{Sc}?                                                                     # a sign and a currency,
        (?: (?: 0 | [1-9][0-9]* | [1-9][0-9]{0,2} (?:[,.\ ][0-9]{3})+ (?=[,.]|\D*\z) ) (?:[.,][0-9]*)?   # digits, perhaps in thousands,
          | \.[0-9]+ )
        (?:[eE][-+]?[0-9]+)? (?:\ ?[%\p{Sc}])? \)? \z                                          # an exponent and a unit
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AnyNumber { get; }

    [GeneratedRegex("""
        \A [0-9]{4}-[0-9]{2}-[0-9]{2}
        (?<clock> T (?:[01][0-9]|2[0-3]) :[0-9]{2} (?: :[0-9]{2} (?:\.[0-9]{1,7})? )?
            (?<zone> Z | [-+][0-9]{2}:[0-9]{2} )? )? \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex IsoTime { get; }

    [GeneratedRegex($$"""
        \A (?: (?: [0-9]{4} (?<s>[-/.]) [01]?[0-9] \k<s> [0-3]?[0-9] | [0-9]{4} [-/] [01][0-9]
                 | [0-3]?[0-9] (?: /[0-3]?[0-9]/(?:[0-9]{2}){1,2} | (?<t>[-.]) [0-3]?[0-9] \k<t> [0-9]{4} )
                 | (?:[A-Z][a-z]+,?\ )? (?: {{Month}}\ (?:[0-3]?[0-9],?\ )? | [0-3]?[0-9] [-\ ] {{Month}} [-\ ] ) (?:[0-9]{2}){1,2} )
               (?: [T\ ] {{Clock}} )?
             | {{Clock}} ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AnyTime { get; }

    public static TextKind Of(ReadOnlySpan<char> text) => text switch
    {
        { Length: > LongestTyped } => TextKind.Text,
        _ when text.Trim() is "" or "-" or "NA" or "N/A" or "n/a" or "NaN" or "null" or "NULL" => TextKind.Missing,
        "true" or "false" or "True" or "False" or "TRUE" or "FALSE" => TextKind.Boolean,
        _ when PlainNumber.IsMatch(text) => text.Contains('.') ? TextKind.Decimal : TextKind.Integer,
        _ when IsoTime.IsMatch(text) && IsReal(text) => KindOfIso(text),
        _ when AnyTime.IsMatch(text.Trim()) => TextKind.Date,
        _ => AnyNumber.IsMatch(text.Trim()) ? TextKind.Number : TextKind.Text,
    };

    /// <summary>What some values are together: numbers, dates or booleans if all that are not missing are, and else text.</summary>
    public static TextKind Broad(this TextKind kinds) => (kinds & ~TextKind.Missing) switch
    {
        TextKind.None => TextKind.Text,
        TextKind.Boolean => TextKind.Boolean,
        var rest when rest.IsWithin(TextKind.Number | TextKind.Integer | TextKind.Decimal) => TextKind.Number,
        var rest when rest.IsWithin(TextKind.Date | TextKind.Day | TextKind.LocalTime | TextKind.Instant) => TextKind.Date,
        _ => TextKind.Text,
    };

    public static bool IsWithin(this TextKind kinds, TextKind allowed) => (kinds & ~allowed) == 0;

    private static bool HasZone(ReadOnlySpan<char> time) => time[10..].ContainsAny('Z', '+', '-');

    private static TextKind KindOfIso(ReadOnlySpan<char> time)
    {
        if (time.Length == "2024-01-05".Length)
            return TextKind.Day;

        return HasZone(time) ? TextKind.Instant : TextKind.LocalTime;
    }

    private static bool IsReal(ReadOnlySpan<char> time) =>
        DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out _);
}
