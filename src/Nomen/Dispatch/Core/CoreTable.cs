using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch.Core;

/// <summary>Gives a static method, whose first parameter is the receiver, its names in Ruby.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RubyAttribute(params string[] names) : Attribute
{
    public string[] Names { get; } = names;
}

/// <summary>Stands for the type of null.</summary>
internal abstract class Nil
{
    /// <summary>A typed proc can be given null where Ruby's nil has no such method, or is no such argument.</summary>
    public static T Refuse<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null) where T : class => value ?? throw new ArgumentNullException(name);
}

/// <summary>The Ruby methods that .NET has no member for, or one that answers differently.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class CoreTable
{
    private static readonly Candidate[] Builtins =
    [
        .. Read(typeof(SymbolMethods)), .. Read(typeof(StringMethods)), .. Read(typeof(ScalarMethods)),
        .. Read(typeof(NumberMethods<int>)), .. Read(typeof(NumberMethods<long>)), .. Read(typeof(NumberMethods<uint>)), .. Read(typeof(NumberMethods<ulong>)),
        .. Read(typeof(NumberMethods<BigInteger>)), .. Read(typeof(NumberMethods<decimal>)), .. Read(typeof(NumberMethods<double>)), .. Read(typeof(NumberMethods<float>)),
        .. Read(typeof(IntegerMethods<int>)), .. Read(typeof(IntegerMethods<long>)), .. Read(typeof(IntegerMethods<uint>)), .. Read(typeof(IntegerMethods<ulong>)),
        .. Read(typeof(IntegerMethods<BigInteger>)),
    ];

    private static readonly Candidate[] Everyday = [.. Read(typeof(ObjectMethods), Rank.Core), .. Read(typeof(ReflectiveMethods), Rank.Reflective)];

    public static IEnumerable<Candidate> For(Type type) =>
        Builtins.Concat(Everyday).Where(candidate => Conversion.ForCore(type, candidate.Overload.ReceiverParameter!) is { IsByValue: false });

    private static IEnumerable<Candidate> Read([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type methods, Rank rank = Rank.Builtin) =>
        from method in methods.GetMethods(BindingFlags.Public | BindingFlags.Static)
        let overload = new Overload(method, isPublic: true, takesReceiver: true) { IsCore = true }
        from name in method.GetCustomAttribute<RubyAttribute>()?.Names ?? []
        select new Candidate(name, overload, rank, IsListed: true);
}
