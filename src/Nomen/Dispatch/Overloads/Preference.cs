using System.Diagnostics.CodeAnalysis;

namespace Nomen.Dispatch.Binding;

/// <summary>C#'s rules for which of several overloads that fit is the best.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Preference
{
    /// <summary>The plan that is better than all the others, or else those that tie.</summary>
    public static Plan[] Best(IReadOnlyCollection<Plan> plans, Type receiver, CallShape call)
    {
        Plan[] visible = [.. plans.Where(plan => !plans.Any(other => Hides(other, plan)))];
        bool Beats(Plan one, Plan other) => one != other && Compare(one, other, receiver, call) > 0;
        if (Array.Find(visible, one => visible.All(other => one == other || Beats(one, other))) is { } best)
            return [best];

        // Where C# has no type for two numbers, as for long and ulong, Ruby has: the first that loses nothing.
        Plan[] unbeaten = [.. visible.Where(plan => !visible.Any(other => Beats(other, plan)))];
        if (unbeaten is [{ Overload.IsCore: true } first, ..])
            return [first];

        return Distance.Nearest(plans, call) is { } nearest ? [nearest] : unbeaten.Length > 1 ? unbeaten : visible;
    }

    // Any member of a class that fits hides those of its base classes, and those of its own with a lower priority.
    private static bool Hides(Plan one, Plan other) =>
        one.Overload.Origin == other.Overload.Origin
            ? one.Priority > other.Priority
            : one.Overload.Origin.IsAssignableTo(other.Overload.Origin);

    private static int Compare(Plan left, Plan right, Type receiver, CallShape call)
    {
        List<(Type? From, Conversion Left, Conversion Right)> pairs = [.. call.Types.Zip(left.Conversions, right.Conversions)];
        if (left.Receiver is not null && right.Receiver is not null)
            pairs.Add((receiver, left.Receiver, right.Receiver));

        if (Agreed(pairs.Select(pair => Compare(pair.From, pair.Left, pair.Right))) is not 0 and int verdict)
            return verdict;

        int byForm = Prefer(!left.Spreads, !right.Spreads);
        if (left.Defaults != right.Defaults)
            return byForm != 0 ? byForm : Prefer(left.Defaults == 0, right.Defaults == 0);

        if (!pairs.TrueForAll(pair => pair.Left.Target == pair.Right.Target))
            return 0;

        int[] tieBreaks =
        [
            Prefer(!left.Overload.IsGeneric, !right.Overload.IsGeneric),
            byForm,
            left.Overload.Parameters.Length.CompareTo(right.Overload.Parameters.Length),
            Agreed(left.Places.Zip(right.Places, (one, other) => Specificity(left.Overload.DeclaredType(one), right.Overload.DeclaredType(other)))),
            left.Spreads && right.Spreads ? Narrower(left.Overload.Parameters[^1].Type, right.Overload.Parameters[^1].Type) : 0,
        ];
        return tieBreaks.FirstOrDefault(each => each != 0);
    }

    private static int Compare(Type? from, Conversion left, Conversion right)
    {
        var (one, other) = (Conversion.Bare(left.Target), Conversion.Bare(right.Target));
        if (left.Target == right.Target)
            return 0;

        if (left.IsByValue != right.IsByValue)
            return Prefer(!left.IsByValue, !right.IsByValue);

        // Of two casts that lose nothing, the one to the wider type.
        if (left.IsByValue)
            return Math.Sign(Type.GetTypeCode(one) - Type.GetTypeCode(other));

        if (from == left.Target || from == right.Target)
            return Prefer(from == left.Target, from == right.Target);

        int byReach = Narrower(left.Target, right.Target);
        return byReach != 0 ? byReach : Prefer(Numbers.IsSignedBeside(one, other), Numbers.IsSignedBeside(other, one));
    }

    private static int Narrower(Type left, Type right) => Prefer(Conversion.IsImplicit(left, right), Conversion.IsImplicit(right, left));

    private static int Specificity(Type left, Type right) =>
        left.IsGenericParameter || right.IsGenericParameter ? Prefer(!left.IsGenericParameter, !right.IsGenericParameter)
        : left.HasElementType && right.HasElementType ? Specificity(left.GetElementType()!, right.GetElementType()!)
        : Agreed(left.GetGenericArguments().Zip(right.GetGenericArguments(), Specificity));

    private static int Agreed(IEnumerable<int> verdicts) => Prefer(verdicts.Contains(1), verdicts.Contains(-1));

    private static int Prefer(bool left, bool right) => left.CompareTo(right);
}
