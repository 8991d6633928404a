using Nomen.Ruby;

namespace Nomen.Dispatch;

/// <summary>Keyword arguments, marked as such: a parameter of type <see cref="object"/> cannot take them. Pass them last.</summary>
/// <remarks>
/// <c>Sym.Keywords(to: "Oslo")</c> makes one. A <see cref="MethodBody{TSelf}"/> or a <c>MethodMissing</c> gets a
/// <see cref="SymbolMap{TValue}"/> in its place. Compares by reference. Thread safety: immutable.
/// </remarks>
public sealed class Keywords
{
    /// <summary>Copies a map's entries. Ruby's <c>**options</c>.</summary>
    /// <exception cref="ArgumentException">A key occurs twice.</exception>
    public Keywords(IEnumerable<KeyValuePair<Symbol, object?>> entries) => Entries = new(entries);

    /// <summary>Copies a hash's entries. Ruby's <c>**options</c>.</summary>
    /// <exception cref="ArgumentException">A key is not a symbol.</exception>
    public Keywords(RubyHash hash)
        : this(hash.Select(entry => entry.Key is Symbol name
            ? KeyValuePair.Create(name, entry.Value)
            : throw new ArgumentException($"The key {InspectWriter.Describe(entry.Key)} is not a symbol.", nameof(hash))))
    {
    }

    internal SymbolMap<object?> Entries { get; }

    /// <summary>The keywords as Ruby's <c>inspect</c> writes a hash.</summary>
    public override string ToString() => Entries.ToString();

    /// <summary>The arguments for a body that has no parameters to match keywords to.</summary>
    internal static ReadOnlySpan<object?> AsMap(ReadOnlySpan<object?> arguments) =>
        arguments is [.. var positional, Keywords last] ? (object?[])[.. positional, new SymbolMap<object?>(last.Entries)] : arguments;
}
