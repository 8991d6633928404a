using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>Calls a method of any object by its name, as Ruby's <c>send</c> does.</summary>
/// <remarks>
/// <para>
/// A name finds the member of exactly that name, or else the one that Ruby would spell so: <c>:user_name</c> finds
/// <c>UserName</c>, <c>:name=</c> a setter, <c>:empty?</c> <c>IsEmpty</c>, <c>:[]</c> an indexer and <c>:+</c> an
/// operator. A <see cref="Type"/> as the receiver has its static members. docs/dispatch.md has the whole rule.
/// </para>
/// <para>Thread safety: safe to call from any thread, as far as the member that is called is.</para>
/// </remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
public static class SendExtensions
{
    /// <summary>Calls a member, public or not. Its exceptions arrive unwrapped. Never pass a name from untrusted input.</summary>
    /// <param name="receiver">The object, a <see cref="Type"/>, or null.</param>
    /// <param name="name">The member's name.</param>
    /// <param name="arguments">The arguments. The last may be <see cref="Keywords"/>, or a map with symbol keys that no parameter takes.</param>
    /// <returns>The result, or null if the member has none. A setter gives its value.</returns>
    /// <exception cref="MissingMethodException">No member has the name.</exception>
    /// <exception cref="ArgumentException">No overload takes the arguments.</exception>
    public static object? Send(this object? receiver, Symbol name, params ReadOnlySpan<object?> arguments) =>
        Router.Send(receiver, name, arguments, publicOnly: false);

    /// <inheritdoc cref="Send(object?, Symbol, ReadOnlySpan{object?})"/>
    /// <remarks>Only an <c>object[]</c> is spread. Null, or an array of another type, is one argument.</remarks>
    [OverloadResolutionPriority(1)]
    public static object? Send(this object? receiver, Symbol name, object?[]? arguments) =>
        Router.Send(receiver, name, Spread(arguments), publicOnly: false);

    /// <summary>Calls a public member. Its exceptions arrive unwrapped. For untrusted names, use <see cref="AllowListDispatcher"/>.</summary>
    /// <inheritdoc cref="Send(object?, Symbol, ReadOnlySpan{object?})"/>
    public static object? PublicSend(this object? receiver, Symbol name, params ReadOnlySpan<object?> arguments) =>
        Router.Send(receiver, name, arguments, publicOnly: true);

    /// <inheritdoc cref="PublicSend(object?, Symbol, ReadOnlySpan{object?})"/>
    /// <remarks>Only an <c>object[]</c> is spread. Null, or an array of another type, is one argument.</remarks>
    [OverloadResolutionPriority(1)]
    public static object? PublicSend(this object? receiver, Symbol name, object?[]? arguments) =>
        Router.Send(receiver, name, Spread(arguments), publicOnly: true);

    /// <summary>Whether the receiver has a public member of this name, or if asked, any.</summary>
    public static bool RespondsTo(this object? receiver, Symbol name, bool includePrivate = false) =>
        Router.RespondsTo(receiver, name, !includePrivate);

    /// <summary>Binds a member, public or not, to its receiver. Ruby's <c>method</c>.</summary>
    /// <exception cref="MissingMethodException">No member has the name.</exception>
    public static BoundMethod Method(this object? receiver, Symbol name) => Router.RespondsTo(receiver, name, publicOnly: false)
        ? new(receiver, name)
        : throw Router.Undefined(receiver, name, publicOnly: false);

    /// <summary>The names that the type's instances answer to in public, sorted, in Ruby's spelling.</summary>
    public static IReadOnlyList<Symbol> PublicMethodNames(this Type type) => type.PublicMethodNames(inherited: true);

    /// <summary>The same, or only the names that the type itself declares. Ruby's <c>instance_methods(false)</c>.</summary>
    public static IReadOnlyList<Symbol> PublicMethodNames(this Type type, bool inherited) =>
        [.. Names(type, isPublic: true, inherited).Union(Defined(type, inherited)).Order()];

    /// <summary>The further names that only <c>Send</c> reaches on the type's instances, sorted, in Ruby's spelling.</summary>
    public static IReadOnlyList<Symbol> PrivateMethodNames(this Type type) => type.PrivateMethodNames(inherited: true);

    /// <summary>The same, or only the names that the type itself declares.</summary>
    public static IReadOnlyList<Symbol> PrivateMethodNames(this Type type, bool inherited) =>
        [.. Names(type, isPublic: false, inherited).Order()];

    // C# hands both null and a string[] to an array parameter as if they were the whole list of arguments.
    internal static ReadOnlySpan<object?> Spread(in object?[]? arguments) =>
        arguments?.GetType() == typeof(object[]) ? arguments : ReadOnlySpan<object?>.CastUp(new ReadOnlySpan<object?[]?>(in arguments));

    private static IEnumerable<Symbol> Names(Type type, bool isPublic, bool inherited) =>
        MethodTable.OfInstances(type).Listed(isPublic, declaredIn: inherited ? null : type).Select(Symbol.Of);

    private static IEnumerable<Symbol> Defined(Type type, bool inherited)
    {
        if (!type.IsAssignableTo(typeof(OpenObject)))
            return [];

        // A static constructor is where a class defines its methods, and nothing may have run it yet.
        for (Type each = type; each != typeof(OpenObject) && !each.ContainsGenericParameters; each = each.BaseType!)
            RuntimeHelpers.RunClassConstructor(each.TypeHandle);

        return inherited ? Definitions.OfClass(type).Names : Definitions.OfClass(type).OwnNames;
    }
}
