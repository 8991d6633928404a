using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>The body of a method that is defined at run time.</summary>
/// <remarks>Thread safety: it may be called from any thread that uses its object.</remarks>
/// <param name="self">The receiver.</param>
/// <param name="arguments">The arguments, as they were given.</param>
public delegate object? MethodBody<in TSelf>(TSelf self, ReadOnlySpan<object?> arguments);

/// <summary>An object whose methods can be defined, removed and caught when missing, through <c>Send</c> or <c>dynamic</c>.</summary>
/// <remarks>
/// <para>A name is looked for on the object, then in each class upward, and then goes to <see cref="MethodMissing"/>. See <see cref="OpenClass"/>.</para>
/// <para>Thread safety: methods and attributes may be defined, called and set from any thread.</para>
/// </remarks>
public abstract partial class OpenObject : DynamicObject
{
    private readonly Definitions _class;
    private Definitions? _own;
    private ConcurrentDictionary<Symbol, object?>? _variables;

    /// <summary>Creates an object with its class's methods.</summary>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    protected OpenObject() => _class = Definitions.OfClass(GetType());

    internal ConcurrentDictionary<Symbol, object?> Variables =>
        LazyInitializer.EnsureInitialized(ref _variables, static () => new(concurrencyLevel: 1, capacity: 4));

    private Definitions Own => _own ?? LazyInitializer.EnsureInitialized(ref _own, () => new(GetType()) { Inherited = _class });

    /// <summary>Defines or redefines a method for this object alone. The name, which can be any, becomes immortal.</summary>
    /// <param name="name">The method's name.</param>
    /// <param name="body">What it does.</param>
    /// <param name="arity">The number of arguments that it must get, or null for any.</param>
    public void DefineMethod(Symbol name, MethodBody<OpenObject> body, int? arity = null) =>
        Own.Define(name, Definition.Of(name, body, arity));

    /// <summary>Defines or redefines a method for this object alone, by a typed lambda: <c>(string name, int times = 1) => …</c>.</summary>
    /// <param name="name">The method's name. It can be any, and becomes immortal.</param>
    /// <param name="body">It gets its arguments as a compiled method would, also by keyword. A first parameter named <c>self</c> gets the receiver.</param>
    /// <exception cref="ArgumentException">A parameter cannot take a boxed value, or <c>self</c> cannot take the receiver.</exception>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    public void DefineMethod(Symbol name, Delegate body) => Own.Define(name, Definition.Of(name, body, GetType()));

    /// <summary>Defines <c>name</c> and <c>name=</c> for this object alone, kept in <c>@name</c>, which is the field if there is one.</summary>
    /// <exception cref="ArgumentException">A name is not an identifier.</exception>
    public void AttrAccessor(params ReadOnlySpan<Symbol> names) => Own.DefineAccessors(names);

    /// <summary>Removes a method that was defined for this object, which uncovers any that its class has.</summary>
    /// <returns>False if there was none.</returns>
    public bool RemoveMethod(Symbol name) => Own.Remove(name);

    internal Definition? FindDefinition(Symbol name, MethodGroup? compiled) =>
        (Volatile.Read(ref _own) ?? _class).Find(name, compiled?.Candidates[0].Overload.Owner);

    internal IEnumerable<Symbol> DefinedNames() => (_own ?? _class).Names;

    /// <summary>Handles a call that no method answers. By default it throws <see cref="MissingMethodException"/>.</summary>
    /// <remarks>Override <see cref="RespondToMissing"/> to match. Through <c>dynamic</c>, the name comes in snake_case.</remarks>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = WarnedAtCreation)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = WarnedAtCreation)]
    protected internal virtual object? MethodMissing(Symbol name, ReadOnlySpan<object?> arguments) =>
        Router.SendUnclaimed(this, name, arguments);

    /// <summary>Whether <see cref="MethodMissing"/> handles this name. <c>RespondsTo</c> and <c>Method</c> ask it.</summary>
    protected internal virtual bool RespondToMissing(Symbol name) => false;
}
