using System.Diagnostics.CodeAnalysis;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>Defines methods for every instance of an <see cref="OpenObject"/> class and its subclasses, also those that exist.</summary>
/// <remarks>Thread safety: safe to call from any thread. A change is seen by the next call.</remarks>
public static class OpenClass
{
    /// <summary>Defines or redefines a method. The name, which can be any, becomes immortal.</summary>
    /// <inheritdoc cref="OpenObject.DefineMethod(Symbol, MethodBody{OpenObject}, int?)"/>
    public static void DefineMethod<T>(Symbol name, MethodBody<T> body, int? arity = null) where T : OpenObject
    {
        ArgumentNullException.ThrowIfNull(body);
        Definitions.OfClass(typeof(T)).Define(name, Definition.Of(name, (self, arguments) => body((T)self, arguments), arity));
    }

    /// <summary>Defines or redefines a method by a typed lambda: <c>(Dog self, int times) => …</c>.</summary>
    /// <inheritdoc cref="OpenObject.DefineMethod(Symbol, Delegate)"/>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    public static void DefineMethod<T>(Symbol name, Delegate body) where T : OpenObject =>
        Definitions.OfClass(typeof(T)).Define(name, Definition.Of(name, body, typeof(T)));

    /// <summary>Defines <c>name</c> and <c>name=</c>, kept in each object's <c>@name</c>, which is the field if there is one.</summary>
    /// <exception cref="ArgumentException">A name is not an identifier.</exception>
    public static void AttrAccessor<T>(params ReadOnlySpan<Symbol> names) where T : OpenObject =>
        Definitions.OfClass(typeof(T)).DefineAccessors(names);

    /// <summary>Removes a method that was defined for this very class, which uncovers any that a base class has.</summary>
    /// <returns>False if there was none.</returns>
    public static bool RemoveMethod<T>(Symbol name) where T : OpenObject => Definitions.OfClass(typeof(T)).Remove(name);
}
