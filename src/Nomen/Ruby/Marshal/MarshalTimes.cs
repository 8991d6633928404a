using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Nomen.Ruby;

/// <summary>Times and dates as Marshal stores them. Those outside the years 1 to 9999 stay objects.</summary>
/// <remarks>
/// A time is two words that hold its parts in UTC. The first has, from the top: a set bit, whether it is shown in UTC,
/// 16 bits for the year from 1900, 4 for the month from 0, 5 for the day and 5 for the hour. The second has 6 for the
/// minute, 6 for the second and 20 for the microsecond. Variables add the offset, and nanoseconds as a fraction.
/// </remarks>
internal static class MarshalTimes
{
    private const int FirstYear = 1900, NanosecondsPerSecond = 1_000_000_000, LastJulianDay = 5_373_484;

    private static readonly Symbol Offset = Symbol.Of("offset"), Nanoseconds = Symbol.Of("nano_num"), Divisor = Symbol.Of("nano_den");

    public static object? ReadTime(ReadOnlySpan<byte> packed, SymbolMap<object?>? variables)
    {
        if (packed.Length < 8)
            return null;

        uint date = BinaryPrimitives.ReadUInt32LittleEndian(packed), clock = BinaryPrimitives.ReadUInt32LittleEndian(packed[4..]);

        // Before Ruby 1.8, the words were seconds and microseconds.
        if (date >> 31 == 0)
            return clock < 1_000_000 ? ValueOf(DateTime.UnixEpoch.AddSeconds(date), (clock, 1_000_000), offset: 0) : null;

        long year = FirstYear + ((date >> 14) & 0xFFFF) - YearsBefore1900(packed[8..]);
        var (month, day) = ((int)((date >> 10) & 15) + 1, (int)((date >> 5) & 31));
        var sinceMidnight = new TimeSpan((int)(date & 31), (int)(clock >> 26), (int)((clock >> 20) & 63));
        if (year is < 1 or > 9999 || month > 12 || day == 0 || variables?.GetValueOrDefault(Offset) is not (null or long))
            return null;

        BigInteger divisor = BigInteger.Max(1, Whole(variables?.GetValueOrDefault(Divisor)));
        BigInteger part = ((clock & 0xFFFFF) * 1_000 * divisor) + Whole(variables?.GetValueOrDefault(Nanoseconds));
        long? offset = ((date >> 30) & 1) == 1 ? null : variables?.GetValueOrDefault(Offset) as long? ?? 0;
        return ValueOf(new DateTime((int)year, month, 1).AddDays(day - 1) + sinceMidnight, (part, divisor * NanosecondsPerSecond), offset);
    }

    /// <summary>Reads the parts of a Date or a DateTime: an era, the Julian day, seconds and nanoseconds in UTC, the offset, and the calendar's reform.</summary>
    public static object? ReadDate(List<object?> parts, bool hasClock)
    {
        if (parts is not [0L, long julian, long seconds and >= 0 and < 86_400, long nanoseconds, long offset, double reform]
            || julian < reform || julian is < ScalarText.FirstJulianDay or > LastJulianDay)
        {
            return null;
        }

        var day = DateOnly.FromDayNumber((int)julian - ScalarText.FirstJulianDay);
        return hasClock ? ValueOf(day.ToDateTime(default).AddSeconds(seconds), (nanoseconds, NanosecondsPerSecond), offset)
            : (seconds, nanoseconds, offset) == (0, 0, 0) ? day
            : null;
    }

    public static RubyObject DateOf(DateOnly date) => Civil("Date", date, seconds: 0, nanoseconds: 0, offset: 0);

    /// <summary>The form of Ruby's DateTime. Null if the value is no instant in whole nanoseconds.</summary>
    public static RubyObject? DateTimeOf(object value)
    {
        if (ExactTime.Of(value) is not { Utc: { } utc } time)
            return null;

        var (nanoseconds, rest) = BigInteger.DivRem(time.Part * NanosecondsPerSecond, time.Whole);
        return rest.IsZero
            ? Civil("DateTime", DateOnly.FromDateTime(utc), (long)utc.TimeOfDay.TotalSeconds, (long)nanoseconds, time.Offset ?? 0)
            : null;
    }

    /// <summary>The form of Ruby's Time. Null if the value names no instant.</summary>
    public static MarshalForm? TimeOf(object value)
    {
        if (ExactTime.Of(value) is not { Utc: { } utc } time)
            return null;

        var (microseconds, rest) = BigInteger.DivRem(time.Part * 1_000_000, time.Whole);
        BigInteger common = BigInteger.GreatestCommonDivisor(rest * 1_000, time.Whole);
        var variables = new SymbolMap<object?> { [Nanoseconds] = rest * 1_000 / common, [Divisor] = time.Whole / common };
        if (time.Offset is { } offset)
            variables[Offset] = offset;

        byte[] packed = Pack(utc, (uint)microseconds, isUtc: time.Offset is null);
        return new(MarshalForm.WithPayload("Time", RubyObjectKind.Dump, packed), new() { Variables = variables });
    }

    private static RubyObject Civil(string className, DateOnly day, long seconds, long nanoseconds, long offset)
    {
        long julian = ScalarText.FirstJulianDay + day.DayNumber;
        double reform = julian < ScalarText.CalendarReform ? double.NegativeInfinity : ScalarText.CalendarReform;
        object[] payload = [0, julian, seconds, nanoseconds, offset, reform];
        return MarshalForm.WithPayload(className, RubyObjectKind.MarshalDump, payload);
    }

    private static byte[] Pack(DateTime utc, uint microseconds, bool isUtc)
    {
        int early = Math.Max(0, FirstYear - utc.Year);
        byte[] packed = [0, 0, 0, 0, 0, 0, 0, 0, .. early == 0 ? [] : new byte[] { 2 + 5, (byte)early, (byte)(early >> 8) }];
        int flags = (1 << 31) | (isUtc ? 1 << 30 : 0);
        int date = flags | ((utc.Year + early - FirstYear) << 14) | ((utc.Month - 1) << 10) | (utc.Day << 5) | utc.Hour;
        BinaryPrimitives.WriteInt32LittleEndian(packed, date);
        BinaryPrimitives.WriteUInt32LittleEndian(packed.AsSpan(4), ((uint)utc.Minute << 26) | ((uint)utc.Second << 20) | microseconds);
        return packed;
    }

    // An earlier year is stored as 1900, followed by a length and the bytes of the difference. Any more is out of range.
    private static long YearsBefore1900(ReadOnlySpan<byte> rest) => rest switch
    {
        [] => 0,
        [1 + 5, var years] => years,
        [2 + 5, var low, var high] => (high << 8) | low,
        _ => int.MaxValue,
    };

    private static BigInteger Whole(object? number) => number as long? ?? number as BigInteger? ?? 0;

    /// <summary>The value that Ruby's spelling of a time is read as. Without an offset it is in UTC.</summary>
    private static object? ValueOf(DateTime utc, (BigInteger Part, BigInteger Whole) fraction, long? offset)
    {
        if (ExactTime.Shift(utc, offset ?? 0) is not { } local || fraction.Part < 0 || fraction.Part >= fraction.Whole)
            return null;

        var (nanoseconds, rest) = BigInteger.DivRem(fraction.Part * NanosecondsPerSecond, fraction.Whole);
        var zone = TimeSpan.FromSeconds(offset ?? 0);
        if (rest.IsZero && (long)nanoseconds % 100 == 0 && zone.Seconds == 0 && zone.Duration() <= TimeSpan.FromHours(14))
        {
            local = local.AddTicks((long)nanoseconds / 100);
            return offset is null ? DateTime.SpecifyKind(local, DateTimeKind.Utc) : (object)new DateTimeOffset(local, zone);
        }

        BigInteger common = BigInteger.GreatestCommonDivisor(fraction.Part, fraction.Whole);
        string subsecond = rest.IsZero
            ? $".{nanoseconds:D9}".TrimEnd('0').TrimEnd('.')
            : $" {fraction.Part / common}/{fraction.Whole / common}";
        string suffix = offset is null ? "UTC" : $"{(offset < 0 ? '-' : '+')}{zone:hhmm}{(zone.Seconds == 0 ? "" : $"{zone:ss}")}";
        string text = string.Create(CultureInfo.InvariantCulture, $"{local:yyyy-MM-dd HH:mm:ss}{subsecond} {suffix}");
        return new RubyOpaque(RubyOpaqueKind.Time, text);
    }
}
