namespace Nomen.Cli.Input;

/// <summary>What the user has stated about the input.</summary>
internal readonly record struct ReadOptions(char? Separator, int? HeaderLine, bool NoHeader, bool LiteralQuotes, bool DoubleColonIsText)
{
    /// <summary>Which value a repeated key keeps. If none was chosen, it is the last, with a note.</summary>
    public KeyConflict? OnConflict { get; init; }

    /// <summary>Whether payloads in Marshal data stay bytes, even those that are Marshal data themselves.</summary>
    public bool KeepsPayloads { get; init; }
}
