using System.Diagnostics.CodeAnalysis;
using Nomen.Ruby;

namespace Nomen.Dispatch.Binding;

/// <summary>C#'s rules for which of several overloads that fit is the best.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Preference
{
    /// <summary>The plan that is better than all the others, or else those that tie.</summary>
    public static Plan[] Best(IReadOnlyCollection<Plan> plans, Type receiver, CallShape call)
    {
        // Any member of a class that fits hides those of its base classes.
        static bool Hides(Type derived, Type other) => derived != other && derived.IsAssignableTo(other);
        Plan[] visible = [.. plans.Where(plan => !plans.Any(other => Hides(other.Overload.Origin, plan.Overload.Origin)))];

        bool Beats(Plan one, Plan other) => one != other && Compare(one, other, receiver, call) > 0;
        if (Array.Find(visible, one => visible.All(other => one == other || Beats(one, other))) is { } best)
            return [best];

        // Where C# has no type for two numbers, as for long and ulong, Ruby has: the first that loses nothing.
        Plan[] unbeaten = [.. visible.Where(plan => !visible.Any(other => Beats(other, plan)))];
        return unbeaten is [{ Overload.IsCore: true } first, ..] ? [first] : unbeaten.Length > 1 ? unbeaten : visible;
    }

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

        if (left.IsByValue || right.IsByValue)
            return left.IsByValue != right.IsByValue ? Prefer(!left.IsByValue, !right.IsByValue) : Math.Sign(Type.GetTypeCode(one) - Type.GetTypeCode(other));

        if (from == left.Target || from == right.Target)
            return Prefer(from == left.Target, from == right.Target);

        int byReach = Narrower(left.Target, right.Target);
        return byReach != 0 ? byReach : Prefer(IsSignedBeside(one, other), IsSignedBeside(other, one));
    }

    private static int Narrower(Type left, Type right) => Prefer(Conversion.IsImplicit(left, right), Conversion.IsImplicit(right, left));

    private static bool IsSignedBeside(Type one, Type other) =>
        Lossless.IsInteger(one) && Lossless.IsInteger(other) && Type.GetTypeCode(one) is var signed && Type.GetTypeCode(other) is var unsigned
        && (int)signed % 2 == 1 && (int)unsigned % 2 == 0 && unsigned > signed;

    private static int Specificity(Type left, Type right) =>
        left.IsGenericParameter || right.IsGenericParameter ? Prefer(!left.IsGenericParameter, !right.IsGenericParameter)
        : left.HasElementType && right.HasElementType ? Specificity(left.GetElementType()!, right.GetElementType()!)
        : Agreed(left.GetGenericArguments().Zip(right.GetGenericArguments(), Specificity));

    private static int Agreed(IEnumerable<int> verdicts) => Prefer(verdicts.Contains(1), verdicts.Contains(-1));

    private static int Prefer(bool left, bool right) => left.CompareTo(right);
}
