using System.Globalization;

namespace Nomen.Ruby;

/// <summary>Floats, times and dates as Ruby prints them.</summary>
internal static class ScalarText
{
    private const string Clock = "yyyy-MM-dd HH:mm:ss.FFFFFFF";

    // The Julian day numbers of 0001-01-01, and of the first day of the Gregorian calendar.
    public const int FirstJulianDay = 1_721_426, CalendarReform = 2_299_161;

    public static string Of(double number)
    {
        if (!double.IsFinite(number))
            return double.IsNaN(number) ? "NaN" : number > 0 ? "Infinity" : "-Infinity";

        // Both runtimes print the shortest digits that read back; they differ in where the point goes.
        string shortest = number.ToString("R", CultureInfo.InvariantCulture);
        if (Math.Abs(number) is >= 0.001 and < 1e15)
            return shortest.Contains('.', StringComparison.Ordinal) ? shortest : $"{shortest}.0";

        var exact = ExactNumber.Of(shortest);
        return exact.Spell(isPlain: exact.Point > -4 && (exact.Point <= 15 || exact.Point < exact.Digits.Length));
    }

    /// <summary>Marshal writes no zero that an exponent can save: 100.0 is "1e2".</summary>
    public static string ForMarshal(double number)
    {
        if (!double.IsFinite(number))
            return double.IsNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";

        var exact = ExactNumber.Of(number.ToString("R", CultureInfo.InvariantCulture));
        var (digits, point) = (exact.Digits, (int)exact.Point);
        if (point >= -3 && point <= digits.Length)
            return point == digits.Length ? exact.Spell(isPlain: true)[..^".0".Length] : exact.Spell(isPlain: true);

        string mantissa = digits.Insert(1, ".").TrimEnd('.');
        return string.Create(CultureInfo.InvariantCulture, $"{(exact.IsNegative ? "-" : "")}{mantissa}e{point - 1}");
    }

    public static string Of(DateTimeOffset time)
    {
        char sign = time.Offset.Ticks < 0 ? '-' : '+';
        string clock = time.ToString(Clock, CultureInfo.InvariantCulture);
        return string.Create(CultureInfo.InvariantCulture, $"{clock} {sign}{time.Offset:hhmm}");
    }

    /// <summary>A time of unspecified kind is taken to be in UTC.</summary>
    public static string Of(DateTime time) =>
        time.Kind == DateTimeKind.Local ? Of(new DateTimeOffset(time)) : time.ToString(Clock, CultureInfo.InvariantCulture) + " UTC";

    public static string Of(DateOnly date)
    {
        int day = FirstJulianDay + date.DayNumber;
        string reform = day < CalendarReform ? "-Inf" : $"{CalendarReform}";
        return string.Create(CultureInfo.InvariantCulture, $"#<Date: {date:O} (({day}j,0s,0n),+0s,{reform}j)>");
    }

    /// <summary>The .NET value that prints as exactly this text, if there is one.</summary>
    public static object? ReadTime(string text)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (DateTimeOffset.TryParseExact(text, Clock + " zzz", culture, DateTimeStyles.None, out DateTimeOffset time) && Of(time) == text)
            return time;

        if (DateTime.TryParseExact(text, Clock + " 'UTC'", culture, DateTimeStyles.None, out DateTime utc) && Of(utc) == text)
            return DateTime.SpecifyKind(utc, DateTimeKind.Utc);

        return null;
    }

    /// <inheritdoc cref="ReadTime"/>
    public static DateOnly? ReadDate(string dump)
    {
        if (!dump.StartsWith("#<Date: ", StringComparison.Ordinal) || dump.Length <= 18)
            return null;

        bool hasDay = DateOnly.TryParseExact(dump.AsSpan(8, 10), "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date);
        return hasDay && Of(date) == dump ? date : null;
    }
}
