using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Nomen.Dispatch.Overloads;

/// <summary>Settles a call that C# finds ambiguous, as <c>Math.Round</c> of an <c>int</c> is, by how far its arguments are converted.</summary>
/// <remarks>Programs rely on these very weights.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Distance
{
    private const int ToNullable = 1, ToNextNumber = 2, ToBase = 100, ToInterface = 150, ToObject = 200, ByValue = 1_000, Far = 1 << 20;

    // Less than any conversion, so these only break ties.
    private const int Scale = 4, UsesDefaults = 1, Spreads = 2;

    private static readonly Type[] Order =
    [
        typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong),
        typeof(BigInteger), typeof(decimal), typeof(double), typeof(float),
    ];

    /// <returns>Null if the nearest two are equally near, or if each needs more than a plain conversion.</returns>
    public static Plan? Nearest(IEnumerable<Plan> plans, CallShape call)
    {
        IEnumerable<Plan> possible = plans.Select(plan => WithNullAsItem(plan, call)).OfType<Plan>();
        var nearest = possible.GroupBy(plan => Of(plan, call)).MinBy(alike => alike.Key);
        if (nearest is null || nearest.Key >= Far)
            return null;

        return nearest.FirstOrDefault(one => nearest.All(other => one == other || IsNarrower(one.Overload, other.Overload)));
    }

    // Here null is one item of a params array, and not the array.
    private static Plan? WithNullAsItem(Plan plan, CallShape call)
    {
        bool isWholeNull = !plan.Spreads && call.Types is [.., null] && plan.Places[^1] == plan.Overload.Parameters.Length - 1;
        if (!isWholeNull || plan.Overload.Rest is not { } rest)
            return plan;

        return Conversion.IsStandard(null, rest.Item)
            ? plan with { Spreads = true, Conversions = [.. plan.Conversions[..^1], new(rest.Item)] }
            : null;
    }

    private static bool IsNarrower(Overload one, Overload other)
    {
        var pairs = one.Parameters.Zip(other.Parameters, (own, others) => (Own: own.Type, Others: others.Type)).ToList();
        return pairs.TrueForAll(pair => pair.Own.IsAssignableTo(pair.Others)) && pairs.Exists(pair => pair.Own != pair.Others);
    }

    private static long Of(Plan plan, CallShape call)
    {
        long conversions = call.Types.Zip(plan.Conversions, Of).Sum();
        bool isExotic = plan.Overload.IsGeneric || (plan.Spreads && !plan.Overload.Rest!.Collection.IsArray);
        return ((conversions + (isExotic ? Far : 0)) * Scale) + (plan.Defaults > 0 ? UsesDefaults : 0) + (plan.Spreads ? Spreads : 0);
    }

    private static long Of(Type? from, Conversion conversion)
    {
        Type to = Conversion.Bare(conversion.Target);
        if (conversion.IsByValue)
            return ByValue - Array.IndexOf(Order, to);

        if (from is null && conversion.Operator is not null)
            return Far;

        if (from is null)
            return to == typeof(object) ? ToObject : ToBase;

        return (to != conversion.Target ? ToNullable : 0) + Between(Conversion.Bare(from), to);
    }

    private static int Between(Type from, Type to)
    {
        if (from == to)
            return 0;

        if (to == typeof(object))
            return ToObject;

        if (to.IsAssignableFrom(from))
            return to.IsInterface ? ToInterface : ToBase;

        var (source, target) = (Array.IndexOf(Order, from), Array.IndexOf(Order, to));
        return source < 0 || target < 0 ? Far : ToNextNumber * Math.Abs(target - source);
    }
}
