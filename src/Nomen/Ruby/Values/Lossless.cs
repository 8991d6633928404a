using System.Globalization;
using System.Numerics;
using System.Text;
using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>Ruby data has only long, double and Symbol. These are their ways to .NET's other types, when nothing is lost.</summary>
internal static class Lossless
{
    public static bool IsInteger(Type type) => type.IsPrimitive && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    /// <summary>Whether some values of one type fit the other.</summary>
    public static bool MayFit(Type from, Type to) =>
        from == typeof(Symbol) ? to.IsEnum : from == typeof(double) ? to == typeof(decimal) : IsInteger(from) && IsInteger(to);

    /// <returns>Null if the value does not fit.</returns>
    public static object? Convert(object value, Type to) => RubyValues.Normalize(value) switch
    {
        Symbol symbol when to.IsEnum => EnumNames.Of(to).Find(symbol.Name),
        double number when to == typeof(decimal) && Math.Abs(number) < 1e28 && (double)(decimal)number == number => (decimal)number,
        long number when to == typeof(BigInteger) => new BigInteger(number),
        long number when Holds(to, number) => System.Convert.ChangeType(number, to, CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>What a typed <c>Dig</c> gives for the value that it found.</summary>
    public static T Cast<T>(object? value, ReadOnlySpan<object?> path)
    {
        if (value is T || (value is null && default(T) is null))
            return (T)value!;

        if (value is not null && ConvertOnRequest(value, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) is T converted)
            return converted;

        string place = InspectWriter.Describe(path.ToArray());
        string found = value is null ? "nil or missing" : $"a {TypeNames.Short(value.GetType())}";
        throw new InvalidCastException($"The value at {place} is {found}, and does not fit {TypeNames.Short(typeof(T))}.");
    }

    /// <summary>Where the caller names the type, a string also gives its bytes, and a time gives as much as .NET holds.</summary>
    public static object? ConvertOnRequest(object value, Type to) => value switch
    {
        string text when to == typeof(byte[]) => RubyOrigin.Of(text)?.Bytes?.Clone() ?? Encoding.UTF8.GetBytes(text),
        _ when to == typeof(DateTimeOffset) => ExactTime.Of(value)?.ToDateTimeOffset(),
        _ when to == typeof(DateTime) => ExactTime.Of(value)?.ToDateTimeOffset()?.UtcDateTime,
        RubyOpaque { Kind: RubyOpaqueKind.Time } day when to == typeof(DateOnly) => ExactTime.ParseDay(day.Text),
        _ => Convert(value, to),
    };

    private static bool Holds(Type type, long number) => !type.IsEnum && Type.GetTypeCode(type) switch
    {
        TypeCode.SByte => number == (sbyte)number,
        TypeCode.Byte => number == (byte)number,
        TypeCode.Int16 => number == (short)number,
        TypeCode.UInt16 => number == (ushort)number,
        TypeCode.Int32 => number == (int)number,
        TypeCode.UInt32 => number == (uint)number,
        TypeCode.UInt64 => number >= 0,
        TypeCode.Int64 or TypeCode.Decimal => true,
        TypeCode.Double => number == (Int128)(double)number,
        _ => false,
    };
}
