namespace Nomen.Json;

/// <summary>How <see cref="RubyJson.Generate"/> writes.</summary>
/// <remarks>Compares by value; the default is compact, and refuses all that JSON cannot hold. Thread safety: immutable.</remarks>
public readonly record struct RubyJsonOptions
{
    /// <summary>Puts each element on a line of its own, indented by two spaces a level.</summary>
    public bool Indented { get; init; }

    /// <summary>What to do when two keys, such as <c>:id</c> and <c>"id"</c>, are one name in JSON.</summary>
    public KeyConflict KeyConflict { get; init; }

    /// <summary>What to do with NaN, infinities, and strings that are not UTF-8.</summary>
    public Unrepresentable Unrepresentable { get; init; }

    /// <summary>Writes times in ISO 8601, to the nanosecond, rather than as Ruby prints them: <c>2024-01-05T10:00:00+01:00</c>.</summary>
    public bool IsoTimes { get; init; }

    /// <summary>Writes strings that are not UTF-8, and what an object's own <c>_dump</c> gave, in Base64.</summary>
    public bool BytesAsBase64 { get; init; }

    /// <summary>Writes a value that is on a cycle, or leads to one, once. After that it is its JSON Pointer: <c>{"$ref":"#/actors/0"}</c>.</summary>
    public bool ReferencesForCycles { get; init; }
}

/// <summary>What to do with a value that JSON has no form for.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum Unrepresentable
{
    /// <summary>Throw an <see cref="ArgumentException"/> that names the value and its place.</summary>
    Error,

    /// <summary>Write null.</summary>
    WriteNull,

    /// <summary>Write Ruby's spelling as a string: <c>NaN</c>, or <c>\xFF</c> for a byte.</summary>
    WriteText,
}
