using System.Globalization;
using System.Numerics;
using Nomen.Ruby;

namespace Nomen.Dispatch.Binding;

/// <summary>Which arguments fit which parameters, how well, and how they are made to.</summary>
internal static class Conversion
{
    /// <summary>The cost of an argument that does not fit.</summary>
    public const int Impossible = 1 << 20;

    // A widening costs its distance in Numbers, which is less than any of these.
    private const int ToBase = 100, ToInterface = 150, ToObject = 200, ByValue = 1_000;

    // The integers come first, signed at even places, so that a type widens only to ones after it.
    private static readonly Type[] Numbers =
    [
        typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(BigInteger), typeof(decimal), typeof(double), typeof(float),
    ];

    private const int Big = 8, Double = 10, Single = 11;

    /// <summary>The cost of passing any value of a type, as C# would without a cast.</summary>
    public static int Cost(Type from, Type to)
    {
        if (from == to)
            return 0;

        if (Nullable.GetUnderlyingType(to) is { } underlying)
            return 1 + Cost(from, underlying);

        if (to.IsAssignableFrom(from))
            return to == typeof(object) ? ToObject : to.IsInterface ? ToInterface : ToBase;

        var (source, target) = (Array.IndexOf(Numbers, from), Array.IndexOf(Numbers, to));
        bool widens = source switch
        {
            < 0 => false,
            < Big => target > source && (target >= Big || target % 2 == 0 || source % 2 == 1),
            _ => source == Single && target == Double,
        };
        return widens ? 2 * Math.Abs(target - source) : Impossible;
    }

    /// <summary>The cost of passing one value, which may fit where others of its type would not.</summary>
    public static int Cost(object? value, Type to)
    {
        if (value is null)
            return to == typeof(object) ? ToObject : !to.IsValueType || Nullable.GetUnderlyingType(to) is not null ? ToBase : Impossible;

        int cost = Cost(value.GetType(), to);
        to = Nullable.GetUnderlyingType(to) ?? to;
        return cost < Impossible || !FitsByValue(value, to) ? cost : ByValue - Array.IndexOf(Numbers, to);
    }

    /// <summary>Converts a value whose cost is not <see cref="Impossible"/>.</summary>
    public static object? Apply(object? value, Type to)
    {
        to = Nullable.GetUnderlyingType(to) ?? to;
        return value switch
        {
            null => null,
            _ when to.IsInstanceOfType(value) => value,
            Symbol symbol => MemberOf(to, symbol),
            _ when to == typeof(BigInteger) => value is ulong large ? large : new BigInteger(((IConvertible)value).ToInt64(null)),
            _ => Convert.ChangeType(value, to, CultureInfo.InvariantCulture),
        };
    }

    // Ruby data has only long, double and Symbol, so these go to narrower types and enums when nothing is lost.
    private static bool FitsByValue(object value, Type to) => value switch
    {
        Symbol symbol => to.IsEnum && MemberOf(to, symbol) is not null,
        double number => to == typeof(decimal) && Math.Abs(number) < 1e28 && (double)(decimal)number == number,
        _ => Array.IndexOf(Numbers, value.GetType()) is >= 0 and < Big && Array.IndexOf(Numbers, to) is >= 0 and < Big and int target
            && RubyValues.Normalize(value) is long number && IsInRange(number, bits: 8 << target / 2, signed: target % 2 == 0),
    };

    private static bool IsInRange(Int128 number, int bits, bool signed) =>
        signed ? number >= -(Int128.One << bits - 1) && number < Int128.One << bits - 1 : number >= 0 && number < Int128.One << bits;

    private static object? MemberOf(Type enumType, Symbol symbol) =>
        Array.Find(Enum.GetNames(enumType), name => RubyNames.Snake(name) == symbol.Name) is { } member ? Enum.Parse(enumType, member) : null;
}
