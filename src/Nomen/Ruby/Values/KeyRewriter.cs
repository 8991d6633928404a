using System.Collections;
using Nomen.Collections;

namespace Nomen.Ruby;

/// <summary>Copies maps, lists and objects with their keys replaced. A cycle is copied as a cycle. One instance serves one copy.</summary>
internal sealed class KeyRewriter(Func<object?, object?> transform, KeyConflict conflict)
{
    /// <summary>What the transform returns to leave an entry out.</summary>
    public static readonly object Drop = new();

    private readonly Trail _trail = new();

    /// <summary>Makes the map that stands for a nested one, before that has its entries.</summary>
    public Func<RubyHash, object> Wrap { get; init; } = hash => hash;

    /// <summary>Gives a nested value in a form whose keys can be seen, or throws. By default, what cannot be seen into is kept.</summary>
    public Func<object?, object?> Reveal { get; init; } = value => value;

    /// <summary>Whether a nested value is taken over as it is.</summary>
    public Func<object?, bool> Keeps { get; init; } = _ => false;

    /// <summary>Whether what is shared stays shared, and each copy has the default and the origin of its original.</summary>
    public bool IsExact { get; init; }

    private Visits<object> Copies => field ??= new(remembersAll: IsExact);

    /// <summary>Copies the keys of one level only, unless asked to go deep.</summary>
    public static RubyHash Rewrite(
        IEnumerable<KeyValuePair<object?, object?>> entries, Func<object?, object?> transform, bool deep, KeyConflict conflict)
    {
        if (deep)
            return new KeyRewriter(transform, conflict).Rewrite(entries);

        var result = new RubyHash();
        new KeyRewriter(transform, conflict) { Keeps = _ => true }.AddEntries(result, entries);
        return result;
    }

    public RubyHash Rewrite(IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        var result = new RubyHash();
        Fill(result, entries, owner: result);
        return result;
    }

    /// <param name="result">Takes the entries.</param>
    /// <param name="map">Any kind of map.</param>
    /// <param name="owner">What a value that refers back to the map refers to in the copy.</param>
    public void Fill(RubyHash result, object map, object owner)
    {
        ArgumentNullException.ThrowIfNull(map, "entries");
        using (Copies.Enter(map, owner))
            AddEntries(result, RubyValues.Entries(map)!);
    }

    /// <summary>Copies a map, an object, or a list that has one somewhere in it. Any other value stays the same object.</summary>
    public object? RewriteValue(object? original)
    {
        object? value = Keeps(original) ? null : Reveal(original);
        if (value is not (RubyObject or (IEnumerable and not (string or byte[]))))
            return original;

        if (Copies.TryRecall(original!, out object? known))
            return known;

        if (_trail.Depth >= RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        return value switch
        {
            RubyObject inner => RewriteObject(inner),
            _ when RubyValues.Entries(value) is { } entries => RewriteMap(original!, entries),
            IList list => RewriteList(original!, list),

            // A lazy sequence is not run just to look for maps.
            _ => original,
        };
    }

    private void AddEntries(RubyHash result, IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        foreach (var (old, value) in entries)
        {
            object? key = transform(old);
            if (key == Drop || (conflict == KeyConflict.KeepFirst && result.ContainsKey(key)))
                continue;

            if (conflict != KeyConflict.KeepLast && result.ContainsKey(key))
                throw KeyErrors.Conflict(InspectWriter.Describe(old), InspectWriter.Describe(key), _trail.Path);

            result[key] = RewriteAt(old, value);
        }
    }

    private object RewriteMap(object original, IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        var hash = new RubyHash();
        object copy = Wrap(hash);
        using var visit = Copies.Enter(original, copy);
        AddEntries(hash, entries);
        if (IsExact && original is RubyHash { Default: { } fallback })
            hash.SetDefault(RewriteAt("default", fallback));

        CopyOrigin(original, copy);
        return copy;
    }

    private object RewriteList(object original, IList list)
    {
        object?[] originals = [.. list.Cast<object?>()];
        var copy = new List<object?>(originals.Length);
        using var visit = Copies.Enter(original, copy);
        foreach (object? item in originals)
            copy.Add(RewriteAt(copy.Count, item));

        CopyOrigin(original, copy);
        bool isUnchanged = list is not Containers.Results && copy.SequenceEqual(originals, ReferenceEqualityComparer.Instance);
        return isUnchanged && !IsExact ? original : copy;
    }

    // Attributes are symbols, whatever the keys of maps become.
    private RubyObject RewriteObject(RubyObject original)
    {
        RubyObject copy = RubyObject.Unchecked(original.ClassName, original.Kind);
        using var visit = Copies.Enter(original, copy);
        var attributes = new RubyHash();
        AddEntries(attributes, RubyValues.Entries(original.Attributes)!);
        foreach (var (name, value) in attributes)
            copy.Attributes.Add(name as Symbol ?? Symbol.Of(InspectWriter.ToText(name)), value);

        CopyOrigin(original, copy);
        return copy;
    }

    private void CopyOrigin(object original, object copy)
    {
        if (!IsExact || RubyOrigin.Of(original)?.Copy() is not { } origin)
            return;

        // Such a hash would make its keys strings again.
        if (KnownClasses.IsIndifferentHash(origin.ClassName))
            origin.ClassName = null;

        if (origin.Variables is { } variables)
            origin.Variables = new(variables.Select(each => KeyValuePair.Create(each.Key, RewriteAt(each.Key, each.Value))));

        origin.KeepFor(copy);
    }

    private object? RewriteAt(object? step, object? value)
    {
        _trail.Enter(step);
        value = RewriteValue(value);
        _trail.Leave();
        return value;
    }
}
