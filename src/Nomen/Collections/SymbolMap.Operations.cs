using Nomen.Collections;

namespace Nomen;

// Ruby's Hash methods. Those that give a map give a new one, and leave this one as it is.
public sealed partial class SymbolMap<TValue>
{
    /// <summary>Gets a key's value, whatever default the map has.</summary>
    /// <exception cref="KeyNotFoundException">The key is missing. The message names it, and suggests a near one.</exception>
    public TValue Fetch(Symbol key) => TryGetValue(key, out TValue? value) ? value : throw KeyErrors.Missing(key, Keys);

    /// <summary>Gets a key's value, or the fallback if the key is missing.</summary>
    public TValue Fetch(Symbol key, TValue fallback) => TryGetValue(key, out TValue? value) ? value : fallback;

    /// <summary>A new map with the entries of both, and this one's default.</summary>
    /// <param name="other">The entries to add.</param>
    /// <param name="combine">Gives the value for a key in both, from the key, the old value and the new. By default the new wins.</param>
    public SymbolMap<TValue> Merge(IEnumerable<KeyValuePair<Symbol, TValue>> other, Func<Symbol, TValue, TValue, TValue>? combine = null)
    {
        ArgumentNullException.ThrowIfNull(other);
        var merged = new SymbolMap<TValue>(this) { _default = _default };
        foreach (var (key, value) in other)
            merged[key] = combine is not null && merged.TryGetValue(key, out TValue? old) ? combine(key, old, value) : value;

        return merged;
    }

    /// <summary>A new map with those of these keys that are present, in the order given.</summary>
    public SymbolMap<TValue> Slice(params IEnumerable<Symbol> keys)
    {
        var slice = new SymbolMap<TValue>();
        foreach (Symbol key in keys.Where(ContainsKey))
            slice[key] = this[key];

        return slice;
    }

    /// <summary>A new map without these keys.</summary>
    public SymbolMap<TValue> Except(params IEnumerable<Symbol> keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        var rest = new SymbolMap<TValue>(this);
        foreach (Symbol key in keys)
            rest.Remove(key);

        return rest;
    }

    /// <summary>A new map with each key replaced.</summary>
    /// <exception cref="ArgumentException">Two keys become one, and <paramref name="conflict"/> does not choose.</exception>
    public SymbolMap<TValue> TransformKeys(Func<Symbol, Symbol> transform, KeyConflict conflict = KeyConflict.Error)
    {
        ArgumentNullException.ThrowIfNull(transform);
        var result = new SymbolMap<TValue>(Count);
        foreach (var (old, value) in this)
        {
            Symbol key = transform(old);
            if (result.TryAdd(key, value) || conflict == KeyConflict.KeepFirst)
                continue;

            result[key] = conflict == KeyConflict.KeepLast ? value : throw KeyErrors.Conflict(old.Inspect(), key.Inspect());
        }

        return result;
    }

    /// <summary>A new map with the same keys, and each value replaced.</summary>
    public SymbolMap<TResult> TransformValues<TResult>(Func<TValue, TResult> transform)
    {
        ArgumentNullException.ThrowIfNull(transform);
        var result = new SymbolMap<TResult>(Count);
        foreach (var (key, value) in this)
            result[key] = transform(value);

        return result;
    }
}
