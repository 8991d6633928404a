using Nomen.Collections;

namespace Nomen.Ruby;

/// <summary>Copies a tree of maps and lists with its keys replaced. One instance serves one copy.</summary>
internal sealed class KeyRewriter(Func<object?, object?> transform, KeyConflict conflict)
{
    /// <summary>What the transform returns to leave an entry out.</summary>
    public static readonly object Drop = new();

    private readonly List<object?> _path = [];

    /// <summary>Makes the map that stands for a nested one.</summary>
    public Func<RubyHash, object> Wrap { get; init; } = hash => hash;

    /// <summary>Gives a nested value in a form whose keys can be seen, or throws. By default, what cannot be seen into is kept.</summary>
    public Func<object?, object?> Reveal { get; init; } = value => value;

    /// <summary>Whether a nested value is taken over as it is.</summary>
    public Func<object?, bool> Keeps { get; init; } = _ => false;

    /// <summary>Copies the keys of one level only, unless asked to go deep.</summary>
    public static RubyHash Rewrite(IEnumerable<KeyValuePair<object?, object?>> entries, Func<object?, object?> transform, bool deep, KeyConflict conflict) =>
        new KeyRewriter(transform, conflict) { Keeps = _ => !deep }.Rewrite(entries);

    public RubyHash Rewrite(IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var result = new RubyHash();
        foreach (var (old, value) in entries)
        {
            object? key = transform(old);
            if (key == Drop || conflict == KeyConflict.KeepFirst && result.ContainsKey(key))
                continue;

            if (conflict != KeyConflict.KeepLast && result.ContainsKey(key))
                throw KeyErrors.Conflict(InspectWriter.Describe(old), InspectWriter.Describe(key), _path.Count > 0 ? InspectWriter.Describe(_path) : null);

            result[key] = RewriteAt(old, value);
        }

        return result;
    }

    /// <summary>Copies a map, an object, or a list that has one somewhere in it. Any other value stays the same object.</summary>
    public object? RewriteValue(object? original)
    {
        object? value = Keeps(original) ? null : Reveal(original);
        IEnumerable<object?>? items = value is RubyObject ? [] : RubyValues.Items(value);
        if (items is null)
            return original;

        if (_path.Count >= RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        if (value is RubyObject inner)
            return RewriteObject(inner);

        if (RubyValues.Entries(value) is { } entries)
            return Wrap(Rewrite(entries));

        // A lazy sequence is not run just to look for maps.
        if (value is not System.Collections.IList)
            return original;

        object?[] originals = [.. items];
        List<object?> copy = [.. originals.Select((item, index) => RewriteAt(index, item))];
        bool isUnchanged = value is not Containers.Results && copy.SequenceEqual(originals, ReferenceEqualityComparer.Instance);
        return isUnchanged ? original : copy;
    }

    // Attributes are symbols, whatever the keys of maps become.
    private RubyObject RewriteObject(RubyObject original)
    {
        var copy = new RubyObject(original.ClassName, original.Kind);
        foreach (var (name, value) in Rewrite(RubyValues.Entries(original.Attributes)!))
            copy.Attributes.Add(name as Symbol ?? Symbol.Of(InspectWriter.ToText(name)), value);

        return copy;
    }

    private object? RewriteAt(object? step, object? value)
    {
        _path.Add(step);
        value = RewriteValue(value);
        _path.RemoveAt(_path.Count - 1);
        return value;
    }
}
