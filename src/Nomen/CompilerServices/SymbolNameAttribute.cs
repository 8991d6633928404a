using System.ComponentModel;

namespace Nomen.CompilerServices;

/// <summary>Marks each case of a generated set with its symbol, which its own name may not spell.</summary>
/// <remarks>Thread safety: immutable.</remarks>
/// <param name="name">The symbol's name.</param>
[AttributeUsage(AttributeTargets.Field)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SymbolNameAttribute(string name) : Attribute
{
    /// <summary>The symbol's name.</summary>
    public string Name { get; } = name;
}
