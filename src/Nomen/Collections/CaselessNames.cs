using Nomen.Text;

namespace Nomen.Collections;

/// <summary>Finds the symbols of a set by text in any case, as <see cref="StringComparer.OrdinalIgnoreCase"/> compares it.</summary>
internal sealed class CaselessNames
{
    private const int MostBytesInChar = 3;

    private readonly Dictionary<string, Symbol>.AlternateLookup<ReadOnlySpan<char>> _byName;
    private readonly int _longest;

    public CaselessNames(IEnumerable<Symbol> symbols)
    {
        var byName = new Dictionary<string, Symbol>(StringComparer.OrdinalIgnoreCase);
        foreach (Symbol symbol in symbols)
        {
            byName.TryAdd(symbol.Name, symbol);
            _longest = Math.Max(_longest, symbol.Name.Length);
        }

        _byName = byName.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public Symbol? Find(ReadOnlySpan<char> name) =>
        name.Length <= _longest && _byName.TryGetValue(name, out Symbol? symbol) ? symbol : null;

    public Symbol? Find(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > _longest * MostBytesInChar)
            return null;

        var text = new Utf8Text(utf8, stackalloc char[Utf8Text.StackSize]);
        Symbol? symbol = text.IsValid ? Find(text.Chars) : null;
        text.Release();
        return symbol;
    }
}
