using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using Nomen.Dispatch.Overloads;

namespace Nomen.Dispatch.Core;

/// <summary>Gives a static method, whose first parameter is the receiver, its names in Ruby.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RubyAttribute(params string[] names) : Attribute
{
    public string[] Names { get; } = names;
}

/// <summary>One of Ruby's own methods, under one of its names.</summary>
internal sealed record CoreMethod(string Name, Overload Overload);

/// <summary>The Ruby methods that .NET has no member for, or one that answers differently.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class CoreTable
{
    /// <summary>Those of strings, symbols and numbers.</summary>
    public static IEnumerable<CoreMethod> Builtins =>
    [
        .. Read(typeof(SymbolMethods)), .. Read(typeof(StringMethods)), .. Read(typeof(ScalarMethods)),
        .. Read(typeof(NumberMethods<int>)), .. Read(typeof(NumberMethods<long>)),
        .. Read(typeof(NumberMethods<uint>)), .. Read(typeof(NumberMethods<ulong>)),
        .. Read(typeof(NumberMethods<BigInteger>)), .. Read(typeof(NumberMethods<decimal>)),
        .. Read(typeof(NumberMethods<double>)), .. Read(typeof(NumberMethods<float>)),
        .. Read(typeof(IntegerMethods<int>)), .. Read(typeof(IntegerMethods<long>)),
        .. Read(typeof(IntegerMethods<uint>)), .. Read(typeof(IntegerMethods<ulong>)),
        .. Read(typeof(IntegerMethods<BigInteger>)),
    ];

    public static IEnumerable<CoreMethod> Read([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type methods) =>
        from method in methods.GetMethods(BindingFlags.Public | BindingFlags.Static)
        let overload = new Overload(method, isPublic: true, takesReceiver: true) { IsCore = true }
        from name in method.GetCustomAttribute<RubyAttribute>()?.Names ?? []
        select new CoreMethod(name, overload);
}
