using System.ComponentModel;

namespace Nomen.CompilerServices;

/// <summary>What generated code calls. Write <c>Symbol.Of("name")</c> instead.</summary>
/// <remarks>Thread safety: safe to call from any thread.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SymbolLiteral
{
    /// <summary>Gets the immortal symbol for a name that was checked at compile time.</summary>
    /// <remarks>
    /// It ignores <see cref="SymbolTable.MaxNameLength"/>, which guards against input. This runs in static
    /// initializers, where one failure would last for the life of the process.
    /// </remarks>
    public static Symbol Create(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return SymbolTable.Shared.InternOfAnyLength(name).MakeImmortal();
    }

    /// <summary>A symbol's position in a closed set.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The symbol is not in the set.</exception>
    public static int PositionIn(SymbolSet set, Symbol symbol)
    {
        ArgumentNullException.ThrowIfNull(set);
        int position = set.IndexOf(symbol);
        if (position >= 0)
            return position;

        string copy = symbol is null ? "" : SymbolCopies.Explain(symbol, set);
        throw new ArgumentOutOfRangeException(nameof(symbol), $"{symbol?.Inspect() ?? "null"} is not one of {set}.{copy}");
    }
}
