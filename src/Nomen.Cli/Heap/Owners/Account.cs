namespace Nomen.Cli.Heap.Owners;

/// <summary>The strings that count for one place. Each string object is in one account.</summary>
/// <param name="place">Where they are.</param>
/// <param name="isKeptByLibrary">Whether these are the ones that a library holds too, so that <c>ShareAll</c> would not free them.</param>
internal sealed class Account(Place place, bool isKeptByLibrary)
{
    public Place Place { get; } = place;

    public bool IsKeptByLibrary { get; } = isKeptByLibrary;

    public RepeatTally Tally { get; } = new();

    /// <summary>The bytes of its strings that each other place holds too.</summary>
    public Dictionary<Place, long> OtherHolders { get; } = [];
}

/// <summary>The symbols that one place holds.</summary>
internal sealed class SymbolAccount
{
    public long Symbols { get; set; }

    /// <summary>Those that no member holds twice.</summary>
    public long Unrepeated { get; set; }
}
