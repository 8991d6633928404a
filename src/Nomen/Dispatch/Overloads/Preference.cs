using System.Diagnostics.CodeAnalysis;

namespace Nomen.Dispatch.Overloads;

/// <summary>C#'s rules for which of several overloads that fit is the best. The specification calls it the better function member.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Preference
{
    private enum Better
    {
        Neither,
        Left,
        Right,
    }

    /// <summary>The plan that is better than all the others, or else those that tie.</summary>
    public static Plan[] Best(IReadOnlyCollection<Plan> plans, Type receiver, CallShape call)
    {
        Plan[] visible = [.. plans.Where(plan => !plans.Any(other => Hides(other, plan)))];
        if (Array.Find(visible, BeatsAll) is { } best)
            return [best];

        // Where C# has no type for two numbers, as for long and ulong, Ruby has: the first that loses nothing.
        Plan[] unbeaten = Array.FindAll(visible, IsUnbeaten);
        if (unbeaten is [{ Overload.IsCore: true } first, ..])
            return [first];

        if (Distance.Nearest(plans, call) is { } nearest)
            return [nearest];

        return unbeaten.Length > 1 ? unbeaten : visible;

        bool Beats(Plan one, Plan other) => one != other && ByPlan(one, other, receiver, call) == Better.Left;
        bool BeatsAll(Plan plan) => visible.All(other => plan == other || Beats(plan, other));
        bool IsUnbeaten(Plan plan) => !visible.Any(other => Beats(other, plan));
    }

    // Any member of a class that fits hides those of its base classes, and those of its own with a lower priority.
    private static bool Hides(Plan one, Plan other) =>
        one.Overload.Origin == other.Overload.Origin
            ? one.Priority > other.Priority
            : one.Overload.Origin.IsAssignableTo(other.Overload.Origin);

    private static Better ByPlan(Plan left, Plan right, Type receiver, CallShape call)
    {
        List<(Type? From, Conversion Left, Conversion Right)> arguments = [.. call.Types.Zip(left.Conversions, right.Conversions)];
        if (left.Receiver is not null && right.Receiver is not null)
            arguments.Add((receiver, left.Receiver, right.Receiver));

        Better byArguments = Unopposed(arguments.Select(each => ByConversion(each.From, each.Left, each.Right)));
        if (byArguments != Better.Neither)
            return byArguments;

        Better takesWhole = WhichOf(!left.Spreads, !right.Spreads);
        Better needsNoDefault = WhichOf(left.Defaults == 0, right.Defaults == 0);
        if (left.Defaults != right.Defaults)
            return FirstOf(takesWhole, needsNoDefault);

        // The remaining rules only break ties between parameters of the same types.
        if (arguments.Exists(each => each.Left.Target != each.Right.Target))
            return Better.Neither;

        Better isNotGeneric = WhichOf(!left.Overload.IsGeneric, !right.Overload.IsGeneric);
        Better hasMoreParameters = Greater(left.Overload.Parameters.Length, right.Overload.Parameters.Length);
        return FirstOf(isNotGeneric, takesWhole, hasMoreParameters, ByDeclaredTypes(left, right), BySpreadCollection(left, right));
    }

    private static Better ByConversion(Type? from, Conversion left, Conversion right)
    {
        if (left.Target == right.Target)
            return Better.Neither;

        if (left.IsByValue != right.IsByValue)
            return WhichOf(!left.IsByValue, !right.IsByValue);

        // Of two casts that lose nothing, the one to the wider type.
        var (leftType, rightType) = (Conversion.Bare(left.Target), Conversion.Bare(right.Target));
        if (left.IsByValue)
            return Greater((int)Type.GetTypeCode(leftType), (int)Type.GetTypeCode(rightType));

        if (from == left.Target || from == right.Target)
            return WhichOf(from == left.Target, from == right.Target);

        Better isSigned = WhichOf(Numbers.IsSignedBeside(leftType, rightType), Numbers.IsSignedBeside(rightType, leftType));
        return FirstOf(Narrower(left.Target, right.Target), isSigned);
    }

    private static Better ByDeclaredTypes(Plan left, Plan right)
    {
        IEnumerable<Type> leftTypes = left.Places.Select(left.Overload.DeclaredType);
        IEnumerable<Type> rightTypes = right.Places.Select(right.Overload.DeclaredType);
        return Unopposed(leftTypes.Zip(rightTypes, MoreSpecific));
    }

    private static Better BySpreadCollection(Plan left, Plan right) =>
        left.Spreads && right.Spreads ? Narrower(left.Overload.Parameters[^1].Type, right.Overload.Parameters[^1].Type) : Better.Neither;

    private static Better Narrower(Type left, Type right) =>
        WhichOf(Conversion.IsImplicit(left, right), Conversion.IsImplicit(right, left));

    // List<int> is more specific than List<T>, and that than T.
    private static Better MoreSpecific(Type left, Type right)
    {
        if (left.IsGenericParameter || right.IsGenericParameter)
            return WhichOf(!left.IsGenericParameter, !right.IsGenericParameter);

        if (left.HasElementType && right.HasElementType)
            return MoreSpecific(left.GetElementType()!, right.GetElementType()!);

        return Unopposed(left.GetGenericArguments().Zip(right.GetGenericArguments(), MoreSpecific));
    }

    /// <summary>The side that is better somewhere, and worse nowhere.</summary>
    private static Better Unopposed(IEnumerable<Better> verdicts) =>
        WhichOf(verdicts.Contains(Better.Left), verdicts.Contains(Better.Right));

    /// <summary>The verdict of the first rule that decides.</summary>
    private static Better FirstOf(params Better[] rules) => Array.Find(rules, verdict => verdict != Better.Neither);

    private static Better Greater(int left, int right) => WhichOf(left > right, right > left);

    /// <summary>The only side of which something is true.</summary>
    private static Better WhichOf(bool left, bool right) => (left, right) switch
    {
        (true, false) => Better.Left,
        (false, true) => Better.Right,
        _ => Better.Neither,
    };
}
