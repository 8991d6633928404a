namespace Nomen.Cli.Heap.Owners;

/// <summary>What a reference is to the collection that has it.</summary>
internal enum Lead
{
    /// <summary>One of its inner parts, which adds nothing to a path.</summary>
    Part,

    Element,

    Key,

    /// <summary>An array of its keys.</summary>
    KeyArray,

    /// <summary>The value for a key that lies beside it.</summary>
    Keyed,

    /// <summary>The same, where the key is sure to be a column's name.</summary>
    Column,

    /// <summary>An array of values, with their keys in another array.</summary>
    Row,

    /// <summary>Something inside a library's object, whose collections add nothing to a path either.</summary>
    Hidden,
}

/// <summary>What following one reference does to a path.</summary>
internal sealed record Step
{
    public uint Offset { get; init; }

    /// <summary>The member or variable at which the path starts afresh.</summary>
    public Place? Start { get; init; }

    public bool IsMember { get; init; }

    /// <summary>The variable that a lambda captured here.</summary>
    public Origin? Captured { get; init; }

    /// <summary>The property by which the user's code gets past a closed object.</summary>
    public string? Door { get; init; }

    public Lead Lead { get; init; }

    /// <summary>Whether it is in an array or one of the framework's collections, which a library may use for its own ends.</summary>
    public bool IsInCollection { get; init; }

    /// <summary>The fields that lead to the key or the keys, from the same object.</summary>
    public string[] KeyFields { get; init; } = [];

    /// <summary>Where the first of those fields is, as <see cref="Offset"/> is counted.</summary>
    public uint KeyOffset { get; init; }

    /// <summary>What comes after the lead, such as a tuple's item.</summary>
    public string Suffix { get; init; } = "";

    /// <summary>Whether it lies in an object or a struct that <c>ShareAll</c> stays out of.</summary>
    public bool Closes { get; init; }

    /// <summary>Whether only a string is taken from here, and other objects are left to their library.</summary>
    public bool IsDeadEnd { get; init; }
}
