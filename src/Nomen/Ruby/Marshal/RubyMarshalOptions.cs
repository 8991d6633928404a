namespace Nomen.Ruby;

/// <summary>What <see cref="RubyMarshal"/> accepts, and how closely it keeps to what Ruby stored.</summary>
/// <remarks>Compares by value; the default loads a tree that any code can walk. Thread safety: immutable.</remarks>
public readonly record struct RubyMarshalOptions
{
    /// <summary>Loads values that refer back to themselves, as a child does to its parent. Code that walks them must remember where it has been.</summary>
    public bool AllowCycles { get; init; }

    /// <summary>Lifts the limit on what links stand for. Set it only if the value is dumped again, or dug into, rather than walked.</summary>
    public bool UnlimitedLinks { get; init; }

    /// <summary>Keeps all that Ruby could tell apart, so that what is loaded and dumped with this option has the same bytes.</summary>
    /// <remarks>
    /// Loading gives each string that is not UTF-8 a <see cref="RubyOrigin"/>, and refuses a symbol in a legacy encoding.
    /// Dumping writes a string object that occurs twice as one, and refuses a value that Ruby would read as another.
    /// </remarks>
    public bool Exact { get; init; }
}
