using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>A time as Ruby has it, with any fraction of a second and any offset.</summary>
/// <remarks>Nomen.Yaml compiles this file too, so it uses only the public API.</remarks>
/// <param name="Clock">What the clocks showed, in whole seconds.</param>
/// <param name="Part">The numerator of the fraction.</param>
/// <param name="Whole">Its denominator.</param>
/// <param name="Offset">The seconds east of Greenwich, or null for a time in UTC.</param>
internal readonly partial record struct ExactTime(DateTime Clock, BigInteger Part, BigInteger Whole, long? Offset)
{
    private const int SecondsPerDay = 86_400;

    // The smallest float has this many decimals, and Time.at takes one.
    private const int MostDigits = 1_074;

    private static readonly string[] DayFormats = ["yyyy-MM-dd", "ddd, dd MMM yyyy"];

    /// <summary>The same whole second in UTC, unless that is outside the years 1 to 9999.</summary>
    public DateTime? Utc => Shift(Clock, -(Offset ?? 0));

    /// <summary>Whether ISO 8601 and YAML can write the offset.</summary>
    public bool HasWholeMinutes => (Offset ?? 0) % 60 == 0;

    // Ruby's own form, and those of Rails, which adds a weekday or a zone's name.
    [GeneratedRegex("""
        \A (?<day> [0-9-]{10} | [A-Za-z]{3},\ [0-9]{2}\ [A-Za-z]{3}\ [0-9]{4} ) [ T] (?<clock>[0-9]{2}:[0-9]{2}:[0-9]{2})
        (?: \.(?<digits>[0-9]{1,1074}) | \ (?<part>[0-9]{1,1074})/(?<whole>[1-9][0-9]{0,1074}) )?
        \ ? (?: (?<utc>UTC|Z)
              | (?: (?:[A-Z]+|[-+][0-9]+)\ )? (?<sign>[-+]) (?<hours>[0-9]{2}) :? (?<minutes>[0-9]{2}) (?<seconds>[0-9]{2})? ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spelling { get; }

    /// <returns>Null if the value names no instant.</returns>
    public static ExactTime? Of(object? value) => value switch
    {
        DateTime { Kind: DateTimeKind.Local } time => Of(new DateTimeOffset(time)),
        DateTime time => OfTicks(time, offset: null),
        DateTimeOffset time => OfTicks(time.DateTime, (long)time.Offset.TotalSeconds),
        RubyOpaque { Kind: RubyOpaqueKind.Time } time => Parse(time.Text),
        _ => null,
    };

    /// <summary>Reads a day as Ruby's <c>to_s</c> or Rails' <c>inspect</c> writes it.</summary>
    public static DateOnly? ParseDay(string text) =>
        DateOnly.TryParseExact(text, DayFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day) ? day : null;

    /// <returns>Null outside the years 1 to 9999, or for a day or more.</returns>
    public static DateTime? Shift(DateTime time, long seconds)
    {
        if (seconds is <= -SecondsPerDay or >= SecondsPerDay)
            return null;

        long ticks = time.Ticks + (seconds * TimeSpan.TicksPerSecond);
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new(ticks) : null;
    }

    /// <summary>The decimals of the second, with no zeros at the end. Null if they never end, as for a third.</summary>
    public string? Decimals()
    {
        int count = (int)Math.Min(Whole.GetBitLength(), MostDigits);
        return (Part * BigInteger.Pow(10, count) % Whole).IsZero ? DecimalsUpTo(count) : null;
    }

    /// <summary>The first decimals of the second, with no zeros at the end.</summary>
    public string DecimalsUpTo(int count) =>
        (Part * BigInteger.Pow(10, count) / Whole).ToString(CultureInfo.InvariantCulture).PadLeft(count, '0').TrimEnd('0');

    /// <summary>The offset in whole minutes, as "+01:00"; or "Z".</summary>
    public string Zone() => Offset is { } offset ? $"{(offset < 0 ? '-' : '+')}{TimeSpan.FromSeconds(offset):hh\\:mm}" : "Z";

    /// <summary>The time in ISO 8601, to the nanosecond. It is in UTC if its offset has seconds.</summary>
    public string? ToIso()
    {
        if (!HasWholeMinutes)
            return Utc is { } utc ? (this with { Clock = utc, Offset = null }).ToIso() : null;

        string fraction = $".{DecimalsUpTo(9)}".TrimEnd('.');
        return string.Create(CultureInfo.InvariantCulture, $"{Clock:s}{fraction}{Zone()}");
    }

    /// <summary>The time to 100 nanoseconds, rounded down. It is in UTC if .NET cannot hold its offset.</summary>
    public DateTimeOffset? ToDateTimeOffset()
    {
        if (Utc is not { } utc)
            return null;

        var instant = new DateTimeOffset(utc.Ticks + (long)(Part * TimeSpan.TicksPerSecond / Whole), TimeSpan.Zero);
        var offset = TimeSpan.FromSeconds(Offset ?? 0);
        return HasWholeMinutes && offset.Duration() <= TimeSpan.FromHours(14) ? instant.ToOffset(offset) : instant;
    }

    private static ExactTime OfTicks(DateTime clock, long? offset)
    {
        long fraction = clock.Ticks % TimeSpan.TicksPerSecond;
        return new(clock.AddTicks(-fraction), fraction, TimeSpan.TicksPerSecond, offset);
    }

    private static ExactTime? Parse(string text)
    {
        GroupCollection parts = Spelling.Match(text).Groups;
        bool hasClock = TimeOnly.TryParse(parts["clock"].Value, CultureInfo.InvariantCulture, out TimeOnly clock);
        if (!hasClock || ParseDay(parts["day"].Value) is not { } day)
            return null;

        long distance = (long)((Number("hours") * 3_600) + (Number("minutes") * 60) + Number("seconds"));
        long? offset = parts["utc"].Success ? null : parts["sign"].Value == "-" ? -distance : distance;
        BigInteger whole = parts["whole"].Success ? Number("whole") : BigInteger.Pow(10, parts["digits"].Length);
        return distance < SecondsPerDay ? new(day.ToDateTime(clock), (Number("part") + Number("digits")) % whole, whole, offset) : null;

        BigInteger Number(string name) => parts[name].Success ? BigInteger.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }
}
