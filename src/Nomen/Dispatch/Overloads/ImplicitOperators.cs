using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Nomen.Dispatch.Overloads;

/// <summary>Finds the user-defined implicit operator that C# would apply. A source type of null stands for the value null.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal static class ImplicitOperators
{
    /// <summary>Of those that lead from one type to the other, the one that is nearest to both.</summary>
    public static MethodInfo? Find(Type? source, Type target)
    {
        // An operator between structs is lifted to their nullable types.
        Type bareTarget = Conversion.Bare(target);
        if (source is not null && Nullable.GetUnderlyingType(source) is { } bareSource)
            return bareTarget != target ? Find(bareSource, bareTarget) : null;

        bool areNumbers = source is not null && Numbers.Has(source) && Numbers.Has(bareTarget);
        if (target.IsInterface || source is { IsInterface: true } || areNumbers)
            return null;

        IEnumerable<MethodInfo> declared = Of(bareTarget, BindingFlags.DeclaredOnly).Union(Of(source, BindingFlags.FlattenHierarchy));
        List<MethodInfo> fitting = [.. declared.Where(method => LiesBetween(method, source, target))];
        return fitting.FindAll(one => fitting.TrueForAll(other => IsAsNear(one, other))) is [var only] ? only : null;
    }

    private static bool LiesBetween(MethodInfo method, Type? source, Type target) =>
        Conversion.IsStandard(source, OperandOf(method)) && Conversion.IsStandard(method.ReturnType, target);

    private static bool IsAsNear(MethodInfo one, MethodInfo other) => LiesBetween(other, OperandOf(one), one.ReturnType);

    private static Type OperandOf(MethodInfo method) => Parameter.Of(method.GetParameters()[0]).Type;

    private static IEnumerable<MethodInfo> Of(Type? type, BindingFlags reach)
    {
        MemberInfo[] named = type?.GetMember("op_Implicit", MemberTypes.Method, BindingFlags.Public | BindingFlags.Static | reach) ?? [];
        return named.Cast<MethodInfo>().Where(Overload.IsCallable);
    }
}
