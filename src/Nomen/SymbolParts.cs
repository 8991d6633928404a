namespace Nomen;

/// <summary>What the table makes a symbol of.</summary>
internal readonly ref struct SymbolParts(string name, long id)
{
    public string Name => name;

    public long Id => id;
}
