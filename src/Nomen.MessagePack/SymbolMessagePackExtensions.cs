using Nomen;
using Nomen.MessagePack;

namespace MessagePack;

/// <summary>Teaches MessagePack about symbols.</summary>
/// <remarks>Thread safety: safe to call from any thread, and the options are immutable.</remarks>
public static class SymbolMessagePackExtensions
{
    /// <summary>
    /// Options that write a <see cref="Symbol"/> as a string, a <see cref="SymbolSet"/> as an array and a
    /// <see cref="SymbolMap{TValue}"/> as a map. They also read Ruby's extension type 0 as a symbol.
    /// </summary>
    /// <param name="options">The options whose resolver serves all other types.</param>
    public static MessagePackSerializerOptions WithSymbols(this MessagePackSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options.WithResolver(new SymbolResolver(options.Resolver));
    }
}
