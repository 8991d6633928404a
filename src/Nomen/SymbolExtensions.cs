namespace Nomen;

/// <summary>Turns text into symbols.</summary>
/// <remarks>Thread safety: safe to call from any thread.</remarks>
public static class SymbolExtensions
{
    /// <inheritdoc cref="Symbol.Of(string)"/>
    public static Symbol ToSymbol(this string name) => Symbol.Of(name);

    /// <inheritdoc cref="Symbol.Of(string)"/>
    public static Symbol ToSymbol(this ReadOnlySpan<char> name) => Symbol.Of(name);

    /// <inheritdoc cref="Symbol.Of(ReadOnlySpan{byte})"/>
    public static Symbol ToSymbol(this ReadOnlySpan<byte> name) => Symbol.Of(name);
}
