using System.Text;

namespace Nomen.Cli.Scan;

/// <summary>A place in the records' shape, such as <c>user.tags[]</c>, with the text values found there.</summary>
internal sealed class Field(Field? parent, Symbol? key, TallyBudget budget)
{
    private long _lastSeenIn;

    public Field? Parent { get; } = parent;

    /// <summary>The key that leads here, if one does.</summary>
    public Symbol? Key { get; } = key;

    /// <summary>How often that key has been met.</summary>
    public long KeyCount { get; set; }

    public Shape Shape { get; set; }

    /// <summary>How many objects have stood here.</summary>
    public long ObjectCount { get; set; }

    /// <summary>How many of the parent's objects had that key, however often each had it.</summary>
    public long Presence { get; set; }

    public Tally Values { get; } = new(budget);

    public SymbolMap<Field> Members { get; set; } = [];

    /// <summary>The member that was met last.</summary>
    public Field? LastMember { get; set; }

    /// <summary>The sibling that came next last time.</summary>
    public Field? Follower { get; set; }

    /// <summary>The key as it stands in JSON.</summary>
    public byte[] Utf8Key { get; } = Encoding.UTF8.GetBytes(key?.Name ?? "");

    /// <summary>The elements of arrays found here.</summary>
    public Field? Items { get; set; }

    /// <summary>Stands for every member, once the keys here have proved to be data.</summary>
    public Field? AnyMember { get; set; }

    /// <summary>A CSV column's name, which is its path as it stands.</summary>
    public string? Label { get; set; }

    public string Path => Label ?? (Parent is null ? "(value)" : (Parent.Parent is null ? "" : Parent.Path) + Step);

    private string Step => Key?.Name switch
    {
        null when this == Parent!.Items => "[]",
        null => Dot + "*",

        // Quoting keeps the key "a.b" apart from b within a.
        var name when name is "" or "*" or "(value)" || name.AsSpan().ContainsAny(".[]\"") =>
            $"[\"{name.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"]",
        var name => Dot + name,
    };

    private string Dot => Parent!.Parent is null ? "" : ".";

    public void CountPresence()
    {
        Presence += _lastSeenIn == Parent!.ObjectCount ? 0 : 1;
        _lastSeenIn = Parent.ObjectCount;
    }

    /// <summary>This field and all beneath it, in the order in which they were first met.</summary>
    public IEnumerable<Field> Subtree()
    {
        var pending = new Stack<Field>([this]);
        while (pending.TryPop(out Field? field))
        {
            yield return field;
            foreach (Field child in field.Members.Values.Append(field.AnyMember).Append(field.Items).OfType<Field>().Reverse())
                pending.Push(child);
        }
    }
}
