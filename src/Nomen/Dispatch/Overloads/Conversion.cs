using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Numerics;
using Nomen.Ruby;

namespace Nomen.Dispatch.Overloads;

/// <summary>How the values of one type are made to fit another. A source type of null stands for the value null.</summary>
/// <param name="Target">The type to fit.</param>
/// <param name="Operator">The implicit operator on the way, if there is one.</param>
/// <param name="IsByValue">Whether C# would need a cast, so that only the values that lose nothing fit.</param>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal sealed record Conversion(Type Target, Overload? Operator = null, bool IsByValue = false)
{
    private readonly Type _bare = Bare(Target);

    /// <summary>What C# does without a cast, or else a conversion by value.</summary>
    public static Conversion? Between(Type? from, Type to)
    {
        if (IsStandard(from, to))
            return new(to);

        return ImplicitOperators.Find(from, to) is { } method ? new(to, new Overload(method, isPublic: true)) : ByValue(from, to);
    }

    /// <summary>The fewer conversions that Ruby's own methods take.</summary>
    public static Conversion? ForCore(Type? from, Type to)
    {
        // To them nil is only an object, and a char is no number.
        if (from is null)
            return to == typeof(object) ? new(to) : null;

        if (from == typeof(char))
            return to.IsAssignableFrom(from) ? new(to) : null;

        // No operator counts but BigInteger's.
        bool becomesBig = to == typeof(BigInteger) && Lossless.IsInteger(from);
        return IsStandard(from, to) || becomesBig ? Between(from, to) : ByValue(from, to);
    }

    /// <summary>Converts one value, as an argument would be.</summary>
    public static bool TryApply(object? value, Type to, out object? result)
    {
        Conversion? conversion = Between(value?.GetType(), to);
        bool fits = conversion?.Fits(value) == true;
        result = fits ? conversion!.Apply(value) : null;
        return fits;
    }

    public static bool IsImplicit(Type? from, Type to) => IsStandard(from, to) || ImplicitOperators.Find(from, to) is not null;

    /// <summary>Whether it is an identity, numeric, tuple, nullable, reference or boxing conversion.</summary>
    public static bool IsStandard(Type? from, Type to)
    {
        if (from is null)
            return !to.IsValueType || Bare(to) != to;

        if (to.IsValueType)
        {
            var (source, target) = (Bare(from), Bare(to));
            bool keepsNull = target != to || source == from;
            return keepsNull && (source == target || Numbers.Widens(source, target) || Tuples.Converts(source, target));
        }

        // The runtime lets an int[] pass for a uint[] or an array of enums, and C# does not.
        Type? element = to.IsArray ? to.GetElementType() : to.GenericTypeArguments.FirstOrDefault();
        bool changesStructs = element is not null && from.GetElementType() is { IsValueType: true } own && own != element;
        return to.IsAssignableFrom(Bare(from)) && !changesStructs;
    }

    public static Type Bare(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public bool Fits(object? value) => !IsByValue || Lossless.Convert(value!, _bare) is not null;

    public object? Apply(object? value)
    {
        if (IsByValue)
            return Lossless.Convert(value!, _bare);

        // An operator between structs is lifted: null stays null.
        if (Operator is { Parameters: [{ Type: var operand }] } && (value is not null || IsStandard(null, operand)))
            value = Operator.Invoke(null, [null, Widen(value, Bare(operand))]);

        return Widen(value, _bare);
    }

    public Expression Express(Expression value)
    {
        // Expression trees convert neither tuples nor all that widens to or from a native integer.
        Type[] way = [Bare(value.Type), .. Operator is null ? [] : new[] { Bare(Operator.Parameters[0].Type) }, _bare];
        bool changesStruct = way[0] != _bare && way.All(type => type.IsValueType);
        bool isBeyondTrees = changesStruct && (way.Any(Numbers.IsNative) || Tuples.AreAlike(way[0], _bare));
        Func<object?, object?> apply = Apply;
        return isBeyondTrees
            ? Overload.As(Expression.Invoke(Expression.Constant(apply), Overload.As(value, typeof(object))), Target)
            : Overload.As(Operator?.Express(value, [value]) ?? value, Target);
    }

    private static Conversion? ByValue(Type? from, Type to) =>
        from is not null && Lossless.MayFit(from, Bare(to)) ? new(to, IsByValue: true) : null;

    private static object? Widen(object? value, Type to)
    {
        if (value is null || to.IsInstanceOfType(value))
            return value;

        return Numbers.Has(to) ? Numbers.Widen(value, to) : Tuples.Convert(value, to);
    }
}
