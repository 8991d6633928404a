using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap.Owners;

/// <summary>A node in the tree of owners: a type, one of its members, or a step on the way down from that.</summary>
internal sealed class Place
{
    public Place(int number, Place? parent, string label, Origin? origin, bool isClosed)
    {
        (Number, Parent, Label, Origin, IsClosed) = (number, parent, label, origin, isClosed);
        Start = origin is null ? parent?.Start : this;
        Depth = parent is null ? 0 : parent.Depth + 1;
    }

    public int Number { get; }

    public Place? Parent { get; }

    /// <summary>What it adds to its parent's path.</summary>
    public string Label { get; }

    public string Path => Parent?.Path + Label;

    public int Depth { get; }

    public Origin? Origin { get; }

    /// <summary>The nearest place, from here up, that has an origin. A library's own objects have none.</summary>
    public Place? Start { get; }

    /// <summary>Whether <c>ShareAll</c> stops somewhere between the start and here.</summary>
    public bool IsClosed { get; }

    public KeyKind KeyKind { get; set; }

    /// <summary>How often it was stepped into.</summary>
    public long Visits { get; set; }

    /// <summary>The references to strings and symbols that are right here.</summary>
    public long References { get; set; }

    /// <summary>The references to the user's objects.</summary>
    public long OwnObjects { get; set; }

    public Dictionary<string, Place> Children => field ??= [];

    /// <summary>The children for a dictionary's keys, by the keys' own text.</summary>
    public Dictionary<string, Place> ByKey => field ??= [];

    /// <summary>Whether its keys are data rather than the names of columns, since there are so many.</summary>
    public bool HasTooManyKeys { get; set; }

    /// <summary>The place that counts for this one, which was too small to stand alone.</summary>
    public Place? FoldedInto { get; set; }

    public Place Final => FoldedInto?.Final ?? this;

    public long ReferencesBelow() => References + Children.Values.Sum(child => child.ReferencesBelow());

    public void Holds(UserType type, long count) => CollectionsMarshal.GetValueRefOrAddDefault(type.Holders, this, out _) += count;
}

internal enum KeyKind
{
    None,
    DictionaryKey,
    Column,
}
