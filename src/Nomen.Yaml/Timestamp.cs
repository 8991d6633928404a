using System.Globalization;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>YAML's dates and times, as Psych reads and writes them.</summary>
internal static partial class Timestamp
{
    private const string Clock = "yyyy-MM-dd HH:mm:ss";

    [GeneratedRegex("""
        \A (?<year>[0-9]{4}) - (?<month>[0-9]{1,2}) - (?<day>[0-9]{1,2})
        (?: (?:[Tt]|\ +) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) : (?<second>[0-9]{2}) (?<fraction>\.[0-9]*)?
            (?: \ * (?: (?<utc>Z) | (?<zoneHours>[-+][0-9]{1,2}) :? (?<zoneMinutes>[0-9]{2})? ) )? )? \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pattern { get; }

    /// <returns>Null if the text is no date or time, or lies outside the years 1 to 9999.</returns>
    public static object? Read(string text)
    {
        if (Pattern.Match(text) is not { Success: true } match)
            return null;

        int Part(string name) =>
            match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (year, month, day) = (Part("year"), Part("month"), Part("day"));
        if (year == 0 || month is 0 or > 12 || day is 0 or > 31)
            return null;

        if (!match.Groups["hour"].Success)
            return day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;

        // Ruby lets 30 February, 24:00:00 and a leap second run over into what follows.
        var clock = new TimeSpan(Part("hour"), Part("minute"), Part("second"));
        long ticks = new DateTime(year, month, 1).Ticks + (TimeSpan.TicksPerDay * (day - 1)) + clock.Ticks;
        int zone = (Part("zoneHours") * 60) + (Part("zoneMinutes") * (Part("zoneHours") < 0 ? -1 : 1));
        bool isClock = Part("minute") <= 59 && Part("second") <= 60 && clock <= TimeSpan.FromDays(1);
        if (!isClock || ticks > DateTime.MaxValue.Ticks || Math.Abs(zone) >= 24 * 60)
            return null;

        // Going through Ruby's spelling gives the same types as a log does, and keeps nanoseconds whole.
        string fraction = match.Groups["fraction"].Value.TrimEnd('0').TrimEnd('.');
        string suffix = match.Groups["utc"].Success ? "UTC" : $"{(zone < 0 ? '-' : '+')}{TimeSpan.FromMinutes(zone):hhmm}";
        return RubyLiteral.Parse($"{new DateTime(ticks).ToString(Clock, CultureInfo.InvariantCulture)}{fraction} {suffix}");
    }

    /// <summary>Whether Psych reads as a date or a time what is text here, since .NET has no year 0 or before.</summary>
    public static bool IsBeforeYearOne(string text) => text switch
    {
        ['0', '0', '0', '0', '-', .. var rest] => Read($"2000-{rest}") is not null,
        ['-', >= '0' and <= '9', _, _, _, '-', .. var rest] => Read($"2000-{rest}") is not (null or DateOnly),
        _ => false,
    };

    /// <summary>Whether Psych makes the same DateTime of it. Before the calendar's reform, it takes a day for a Julian one.</summary>
    public static bool FitsDateTime(ExactTime time) => time.Clock >= new DateTime(1582, 10, 15) && time.Decimals()?.Length <= 9;

    /// <returns>Null if its fraction has no end in decimals.</returns>
    public static string? Write(ExactTime time) => time.Decimals() is { } decimals
        ? $"{time.Clock.ToString(Clock, CultureInfo.InvariantCulture)}.{decimals.PadRight(9, '0')} {time.Zone()}"
        : null;

    /// <returns>Null if the value is no date or time that YAML can hold.</returns>
    public static string? Write(object value) => value switch
    {
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTime { Kind: DateTimeKind.Local } time => Write(new DateTimeOffset(time)),
        DateTime time => time.ToString(Clock + ".fffffff00 'Z'", CultureInfo.InvariantCulture),

        // Psych would read -00:30 as +00:30. In UTC it is at least the same instant.
        DateTimeOffset { Offset.TotalHours: > -1 and < 0 } time => Write(time.ToUniversalTime()),
        DateTimeOffset time => time.ToString(Clock + ".fffffff00 zzz", CultureInfo.InvariantCulture),
        RubyOpaque { Kind: RubyOpaqueKind.Time } time
            when time.Text.Replace("UTC", "Z", StringComparison.Ordinal) is var text && Read(text) is not null => text,
        _ => null,
    };
}
