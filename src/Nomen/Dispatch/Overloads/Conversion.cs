using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using Nomen.Ruby;

namespace Nomen.Dispatch.Binding;

/// <summary>How the values of one type are made to fit another. A source type of null stands for the value null.</summary>
/// <param name="Target">The type to fit.</param>
/// <param name="Operator">The implicit operator on the way, if there is one.</param>
/// <param name="IsByValue">Whether C# would need a cast, so that only the values that lose nothing fit.</param>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal sealed record Conversion(Type Target, Overload? Operator = null, bool IsByValue = false)
{
    private readonly Type _bare = Bare(Target);

    /// <summary>What C# does without a cast, or else a conversion by value.</summary>
    public static Conversion? Between(Type? from, Type to) =>
        IsStandard(from, to) ? new(to) : FindOperator(from, to) is { } method ? new(to, new Overload(method, isPublic: true)) : ByValue(from, to);

    /// <summary>The fewer that Ruby's own methods take: nil is only an object, a char is no number, and no operator counts but BigInteger's.</summary>
    public static Conversion? ForCore(Type? from, Type to) =>
        from is null ? to == typeof(object) ? new(to) : null
        : from == typeof(char) ? to.IsAssignableFrom(from) ? new(to) : null
        : IsStandard(from, to) || to == typeof(BigInteger) && Lossless.IsInteger(from) ? Between(from, to)
        : ByValue(from, to);

    /// <summary>Converts one value, as an argument would be.</summary>
    public static bool TryApply(object? value, Type to, out object? result)
    {
        Conversion? conversion = Between(value?.GetType(), to);
        bool fits = conversion?.Fits(value) == true;
        result = fits ? conversion!.Apply(value) : null;
        return fits;
    }

    public static bool IsImplicit(Type? from, Type to) => IsStandard(from, to) || FindOperator(from, to) is not null;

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
        return to.IsAssignableFrom(Bare(from)) && (element is null || from.GetElementType() is not { IsValueType: true } own || own == element);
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

    private static object? Widen(object? value, Type to) =>
        value is null || to.IsInstanceOfType(value) ? value
        : Numbers.Has(to) ? Numbers.Widen(value, to)
        : Tuples.Convert(value, to);

    /// <summary>Of the implicit operators that lead from one type to the other, the one that is nearest to both.</summary>
    private static MethodInfo? FindOperator(Type? from, Type to)
    {
        if (from is not null && Bare(from) != from)
            return Bare(to) != to ? FindOperator(Bare(from), Bare(to)) : null;

        bool areNumbers = from is not null && Numbers.Has(from) && Numbers.Has(Bare(to));
        if (to.IsInterface || from is { IsInterface: true } || areNumbers)
            return null;

        var operators = (
            from method in OperatorsOf(Bare(to), BindingFlags.DeclaredOnly).Union(OperatorsOf(@from, BindingFlags.FlattenHierarchy))
            let source = Parameter.Of(method.GetParameters()[0]).Type
            where IsStandard(@from, source) && IsStandard(method.ReturnType, to)
            select (Method: method, Source: source)).ToList();
        var nearest = operators.FindAll(one =>
            operators.TrueForAll(other => IsStandard(one.Source, other.Source) && IsStandard(other.Method.ReturnType, one.Method.ReturnType)));
        return nearest is [var only] ? only.Method : null;
    }

    private static IEnumerable<MethodInfo> OperatorsOf(Type? type, BindingFlags reach) =>
        type?.GetMember("op_Implicit", MemberTypes.Method, BindingFlags.Public | BindingFlags.Static | reach).Cast<MethodInfo>().Where(Overload.IsCallable) ?? [];
}
