using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>Defines methods for every instance of an <see cref="OpenObject"/> class and its subclasses, also those that exist.</summary>
/// <remarks>Thread safety: safe to call from any thread. A change is seen by the next call.</remarks>
public static class OpenClass
{
    /// <summary>Defines or redefines a method. The name, which can be any, becomes immortal.</summary>
    /// <inheritdoc cref="OpenObject.DefineMethod"/>
    public static void DefineMethod<T>(Symbol name, MethodBody<T> body, int? arity = null) where T : OpenObject
    {
        ArgumentNullException.ThrowIfNull(body);
        Definitions.OfClass(typeof(T)).Define(name, (self, arguments) => body((T)self, arguments), arity);
    }

    /// <summary>Defines <c>name</c> and <c>name=</c>, kept in each object's <c>@name</c>.</summary>
    /// <exception cref="ArgumentException">A name is not an identifier.</exception>
    public static void AttrAccessor<T>(params ReadOnlySpan<Symbol> names) where T : OpenObject => Definitions.OfClass(typeof(T)).DefineAccessors(names);

    /// <summary>Removes a method that was defined for this very class, which uncovers any that a base class has.</summary>
    /// <returns>False if there was none.</returns>
    public static bool RemoveMethod<T>(Symbol name) where T : OpenObject => Definitions.OfClass(typeof(T)).Remove(name);
}
