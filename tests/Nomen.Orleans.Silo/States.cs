namespace Nomen.Orleans.Silo;

// One state, before and after its strings became symbols.
[GenerateSerializer]
public sealed record Before(List<string> List)
{
    [Id(0)]
    public string[] Array { get; init; }

    [Id(1)]
    public IReadOnlyCollection<string> View { get; init; }

    [Id(2)]
    public HashSet<string> Set { get; init; }

    [Id(3)]
    public Dictionary<string, int> Counts { get; init; }

    [Id(4)]
    public Dictionary<string, List<string>> Map { get; init; }

    [Id(5)]
    public List<Dictionary<string, string[]>> Rows { get; init; }

    [Id(6)]
    public List<List<string>> Texts { get; init; }

    [Id(7)]
    public object Any { get; init; }

    [Id(8)]
    public List<string> Filled { get; } = [];
}

[GenerateSerializer]
public sealed record After(List<Symbol> List)
{
    [Id(0)]
    public Symbol[] Array { get; init; }

    [Id(1)]
    public IReadOnlyCollection<Symbol> View { get; init; }

    [Id(2)]
    public SymbolSet Set { get; init; }

    [Id(3)]
    public SymbolMap<int> Counts { get; init; }

    [Id(4)]
    public Dictionary<Symbol, List<Symbol>> Map { get; init; }

    [Id(5)]
    public List<SymbolMap<Symbol[]>> Rows { get; init; }

    [Id(6)]
    public List<List<string>> Texts { get; init; }

    [Id(7)]
    public object Any { get; init; }

    [Id(8)]
    public List<Symbol> Filled { get; } = [];
}
