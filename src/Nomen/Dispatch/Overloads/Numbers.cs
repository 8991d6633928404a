using System.Globalization;

namespace Nomen.Dispatch.Overloads;

/// <summary>C#'s implicit conversions among numbers and <c>char</c>.</summary>
internal static class Numbers
{
    // A native integer holds whatever an int does, and fits wherever a long does, so it counts as between them.
    private const int NativeBits = 48;

    private static readonly Dictionary<Type, (bool IsSigned, int Bits)> Integers = new()
    {
        [typeof(sbyte)] = (true, 8),
        [typeof(byte)] = (false, 8),
        [typeof(short)] = (true, 16),
        [typeof(ushort)] = (false, 16),
        [typeof(int)] = (true, 32),
        [typeof(uint)] = (false, 32),
        [typeof(nint)] = (true, NativeBits),
        [typeof(nuint)] = (false, NativeBits),
        [typeof(long)] = (true, 64),
        [typeof(ulong)] = (false, 64),
    };

    public static bool Has(Type type) => type == typeof(char) || Integers.ContainsKey(type) || IsFraction(type);

    public static bool IsNative(Type type) => type == typeof(nint) || type == typeof(nuint);

    public static bool Widens(Type from, Type to)
    {
        if (from == typeof(char))
            return to == typeof(ushort) || Widens(typeof(ushort), to);

        if (!Integers.TryGetValue(from, out var source))
            return from == typeof(float) && to == typeof(double);

        if (!Integers.TryGetValue(to, out var target))
            return IsFraction(to);

        if (source.IsSigned == target.IsSigned)
            return target.Bits > source.Bits;

        // An unsigned type needs a wider signed one, on 32 bits and on 64.
        return target.IsSigned && (IsNative(to) ? 32 : target.Bits) > (IsNative(from) ? 64 : source.Bits);
    }

    /// <summary>Of two integers that don't convert to each other, C# prefers the signed one.</summary>
    public static bool IsSignedBeside(Type one, Type other) =>
        Integers.TryGetValue(one, out var signed) && signed.IsSigned
        && Integers.TryGetValue(other, out var unsigned) && !unsigned.IsSigned
        && !Widens(other, one);

    /// <summary>Converts a value whose type widens to the other. <see cref="Convert"/> knows neither chars as numbers nor native integers.</summary>
    public static object Widen(object value, Type to)
    {
        object plain = value switch
        {
            char letter => (object)(ushort)letter,
            nint native => (object)(long)native,
            nuint native => (object)(ulong)native,
            _ => value,
        };
        if (to == typeof(nint))
            return (nint)Convert.ToInt64(plain, CultureInfo.InvariantCulture);

        if (to == typeof(nuint))
            return (nuint)Convert.ToUInt64(plain, CultureInfo.InvariantCulture);

        return Convert.ChangeType(plain, to, CultureInfo.InvariantCulture);
    }

    private static bool IsFraction(Type type) => type == typeof(float) || type == typeof(double) || type == typeof(decimal);
}
