using System.Collections;
using System.Diagnostics;
using System.Text.Json.Serialization;
using Nomen.Collections;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen;

/// <summary>An ordered map in which <c>map["a"]</c> and <c>map[:a]</c> are one entry, like Rails' HashWithIndifferentAccess.</summary>
/// <remarks>
/// <para>
/// String keys are stored as symbols, and other keys as in a <see cref="RubyHash"/>. Looking for a key interns nothing.
/// Any other kind of map that is put in, even inside a list, is copied to an <see cref="IndifferentMap"/>. That copy is
/// what the indexer then gives, so a write into it is seen through its parent.
/// </para>
/// <para>Thread safety: any number of readers, or one writer.</para>
/// </remarks>
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(MapDebugView))]
[JsonConverter(typeof(IndifferentMapJsonConverter))]
public sealed class IndifferentMap : IDictionary<object?, object?>, IReadOnlyDictionary<object?, object?>
{
    private readonly RubyHash _entries;

    /// <summary>Creates an empty map.</summary>
    public IndifferentMap() => _entries = [];

    /// <summary>Copies a <see cref="RubyHash"/> or other entries, and the maps nested in them.</summary>
    /// <exception cref="ArgumentException">A name is a key twice, and <paramref name="conflict"/> does not choose.</exception>
    public IndifferentMap(IEnumerable<KeyValuePair<object?, object?>> entries, KeyConflict conflict = KeyConflict.Error)
        : this(conflict, entries)
    {
    }

    /// <inheritdoc cref="IndifferentMap(IEnumerable{KeyValuePair{object?, object?}}, KeyConflict)"/>
    public IndifferentMap(IEnumerable<KeyValuePair<string, object?>> entries, KeyConflict conflict = KeyConflict.Error)
        : this(conflict, entries)
    {
    }

    /// <inheritdoc cref="IndifferentMap(IEnumerable{KeyValuePair{object?, object?}}, KeyConflict)"/>
    public IndifferentMap(IEnumerable<KeyValuePair<Symbol, object?>> entries, KeyConflict conflict = KeyConflict.Error)
        : this(conflict, entries)
    {
    }

    private IndifferentMap(KeyConflict conflict, object map)
        : this() => Rewriter(conflict).Fill(_entries, map, owner: this);

    private IndifferentMap(RubyHash converted) => _entries = converted;

    /// <inheritdoc cref="RubyHash.Count"/>
    public int Count => _entries.Count;

    /// <summary>The keys, in order, with names as symbols. A live, read-only view.</summary>
    public ICollection<object?> Keys => new KeyView(this);

    /// <inheritdoc cref="RubyHash.Values"/>
    public ICollection<object?> Values => _entries.Values;

    IEnumerable<object?> IReadOnlyDictionary<object?, object?>.Keys => Keys;

    IEnumerable<object?> IReadOnlyDictionary<object?, object?>.Values => Values;

    bool ICollection<KeyValuePair<object?, object?>>.IsReadOnly => false;

    /// <inheritdoc cref="RubyHash.this[object?]"/>
    public object? this[object? key]
    {
        get => _entries[Sought(key)];
        set => _entries[RubyHash.Symbolize(key)] = Converted(value);
    }

    /// <inheritdoc cref="RubyHash.TryGetValue"/>
    public bool TryGetValue(object? key, out object? value) => _entries.TryGetValue(Sought(key), out value);

    /// <inheritdoc cref="RubyHash.ContainsKey"/>
    public bool ContainsKey(object? key) => _entries.ContainsKey(Sought(key));

    /// <inheritdoc cref="RubyHash.Fetch(object?)"/>
    public object? Fetch(object? key) => this[key];

    /// <inheritdoc cref="RubyHash.Fetch(object?, object?)"/>
    public object? Fetch(object? key, object? fallback) => _entries.Fetch(Sought(key), fallback);

    /// <inheritdoc cref="RubyHash.Dig(ReadOnlySpan{object?})"/>
    public object? Dig(params ReadOnlySpan<object?> path) => RubyHash.DigInto(this, path);

    /// <inheritdoc cref="RubyHash.Dig{T}"/>
    public T? Dig<T>(params ReadOnlySpan<object?> path) => Lossless.Cast<T>(Dig(path), path);

    /// <inheritdoc cref="RubyHash.Add(object?, object?)"/>
    public void Add(object? key, object? value) => _entries.Add(RubyHash.Symbolize(key), Converted(value));

    /// <inheritdoc cref="RubyHash.Add(object?, object?)"/>
    public void Add(KeyValuePair<object?, object?> item) => Add(item.Key, item.Value);

    /// <inheritdoc cref="RubyHash.TryAdd"/>
    public bool TryAdd(object? key, object? value) => _entries.TryAdd(RubyHash.Symbolize(key), Converted(value));

    /// <inheritdoc cref="RubyHash.Remove(object?)"/>
    public bool Remove(object? key) => _entries.Remove(Sought(key));

    /// <inheritdoc cref="RubyHash.Clear"/>
    public void Clear() => _entries.Clear();

    /// <summary>A new map with the entries of both. The other's values win.</summary>
    public IndifferentMap Merge(IEnumerable<KeyValuePair<object?, object?>> other) => new(this.Concat(other), KeyConflict.KeepLast);

    /// <summary>A new map with those of these keys that are present, in the order given.</summary>
    public IndifferentMap Slice(params IEnumerable<object?> keys) =>
        new(keys.Where(ContainsKey).Select(key => KeyValuePair.Create(key, this[key])), KeyConflict.KeepFirst);

    /// <summary>A new map without these keys.</summary>
    public IndifferentMap Except(params IEnumerable<object?> keys)
    {
        IndifferentMap dropped = Slice(keys);
        return new(this.Where(entry => !dropped.ContainsKey(entry.Key)));
    }

    /// <inheritdoc cref="RubyHash.GetEnumerator"/>
    public RubyHash.Enumerator GetEnumerator() => _entries.GetEnumerator();

    /// <inheritdoc cref="RubyHash.ToString"/>
    public override string ToString() => InspectWriter.Describe(this);

    IEnumerator<KeyValuePair<object?, object?>> IEnumerable<KeyValuePair<object?, object?>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    bool ICollection<KeyValuePair<object?, object?>>.Contains(KeyValuePair<object?, object?> item) => CollectionSupport.Holds(this, item);

    bool ICollection<KeyValuePair<object?, object?>>.Remove(KeyValuePair<object?, object?> item) =>
        CollectionSupport.Holds(this, item) && Remove(item.Key);

    void ICollection<KeyValuePair<object?, object?>>.CopyTo(KeyValuePair<object?, object?>[] array, int arrayIndex) =>
        CollectionSupport.Copy(this, array, arrayIndex);

    // The map keeps its keys alive, so a string that is no symbol yet can be left as it is, and will not be found.
    private static object? Sought(object? key) =>
        RubyValues.Normalize(key) is string name && Symbol.TryGet(name, out Symbol? symbol) ? symbol : key;

    private static object? Converted(object? value) =>
        value is null or string or ValueType ? value : Rewriter(KeyConflict.Error).RewriteValue(value);

    private static KeyRewriter Rewriter(KeyConflict conflict) =>
        new(RubyHash.Symbolize, conflict) { Wrap = hash => new IndifferentMap(hash), Keeps = value => value is IndifferentMap };
}
