namespace Nomen.Cli.Input;

/// <summary>What the user has stated about the input.</summary>
internal readonly record struct ReadOptions(char? Separator, int? HeaderLine, bool NoHeader, bool LiteralQuotes, bool DoubleColonIsText)
{
    /// <summary>Which value a repeated key keeps. If none was chosen, it is the last, with a note.</summary>
    public KeyConflict? OnConflict { get; init; }

    /// <summary>Whether payloads in Marshal data stay bytes, even those that are Marshal data themselves.</summary>
    public bool KeepsPayloads { get; init; }

    /// <summary>Whether Marshal data and YAML are loaded with all that Ruby could tell apart.</summary>
    public bool IsExact { get; init; }
}
