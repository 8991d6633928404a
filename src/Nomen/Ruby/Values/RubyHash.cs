using System.Collections;
using System.Diagnostics;
using System.Text.Json.Serialization;
using Nomen.Collections;
using Nomen.Json;
using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>Ruby's Hash: it keeps insertion order, takes any value as a key, and keeps <c>:a</c> and <c>"a"</c> apart.</summary>
/// <remarks>
/// <para>
/// Keys compare as with Ruby's <c>eql?</c>: lists and hashes by content, all .NET integers alike, and 1 apart from 1.0.
/// Do not change a list or hash while it is a key. Removing takes time in proportion to the entries that follow.
/// </para>
/// <para>Thread safety: any number of readers, or one writer.</para>
/// </remarks>
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(MapDebugView))]
[JsonConverter(typeof(RubyHashJsonConverter))]
public sealed partial class RubyHash : IDictionary<object?, object?>, IReadOnlyDictionary<object?, object?>
{
    private readonly OrderedDictionary<HashKey, object?> _entries;
    private object? _default;
    private bool _hasDefault;

    /// <summary>Creates an empty hash.</summary>
    public RubyHash() => _entries = [];

    /// <summary>Creates a hash of these entries, in their order.</summary>
    /// <exception cref="ArgumentException">A key occurs twice.</exception>
    public RubyHash(IEnumerable<KeyValuePair<object?, object?>> entries)
        : this()
    {
        ArgumentNullException.ThrowIfNull(entries);
        foreach (var entry in entries)
            Add(entry);
    }

    internal RubyHash(int capacity) => _entries = new(capacity);

    /// <summary>What the indexer and <c>Dig</c> give for a missing key, once it has been set, even to null. Ruby's <c>Hash.new(0)</c>.</summary>
    public object? Default
    {
        get => _default;
        init => SetDefault(value);
    }

    /// <summary>Makes the value for a missing key from the hash and the key, instead of <see cref="Default"/>. Ruby's <c>Hash.new { |h, k| }</c>.</summary>
    public Func<RubyHash, object?, object?>? DefaultProc { get; init; }

    /// <summary>Whether <see cref="Freeze"/> has been called.</summary>
    public bool IsFrozen { get; private set; }

    /// <summary>The number of entries.</summary>
    public int Count => _entries.Count;

    /// <summary>The keys, in order. A live, read-only view.</summary>
    public ICollection<object?> Keys => new KeyView(this);

    /// <summary>The values, in order. A live, read-only view.</summary>
    public ICollection<object?> Values => _entries.Values;

    IEnumerable<object?> IReadOnlyDictionary<object?, object?>.Keys => Keys;

    IEnumerable<object?> IReadOnlyDictionary<object?, object?>.Values => Values;

    bool ICollection<KeyValuePair<object?, object?>>.IsReadOnly => IsFrozen;

    private OrderedDictionary<HashKey, object?> Writable => IsFrozen ? throw Frozen() : _entries;

    /// <summary>Gets or sets a key's value. Overwriting keeps the key's place.</summary>
    /// <exception cref="KeyNotFoundException">The key to get is missing, and there is no default. For Ruby's nil instead, use <c>Dig</c>.</exception>
    public object? this[object? key]
    {
        get => TryGetValue(key, out object? value) ? value : _hasDefault || DefaultProc is not null ? DefaultFor(key) : throw Missing(key);
        set => Writable[new(key)] = value;
    }

    /// <summary>Gets a key's value, if the key is present.</summary>
    public bool TryGetValue(object? key, out object? value) => _entries.TryGetValue(new(key), out value);

    /// <summary>Whether the key is present.</summary>
    public bool ContainsKey(object? key) => _entries.ContainsKey(new(key));

    /// <summary>Adds an entry at the end.</summary>
    /// <exception cref="ArgumentException">The key is already present.</exception>
    public void Add(object? key, object? value)
    {
        if (!TryAdd(key, value))
            throw KeyErrors.Duplicate(InspectWriter.Describe(key));
    }

    /// <inheritdoc cref="Add(object?, object?)"/>
    public void Add(KeyValuePair<object?, object?> item) => Add(item.Key, item.Value);

    /// <summary>Adds an entry at the end, unless the key is already present.</summary>
    public bool TryAdd(object? key, object? value) => Writable.TryAdd(new(key), value);

    /// <summary>Removes a key. The other entries keep their order.</summary>
    public bool Remove(object? key) => Writable.Remove(new(key));

    /// <summary>Removes every entry.</summary>
    public void Clear() => Writable.Clear();

    /// <summary>Makes every later change throw <see cref="InvalidOperationException"/>. As in Ruby, the values are not frozen.</summary>
    /// <returns>This hash.</returns>
    public RubyHash Freeze()
    {
        IsFrozen = true;
        return this;
    }

    /// <summary>Enumerates the entries in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>The hash as Ruby's <c>inspect</c> writes it, or the type's name if a value has no Ruby form.</summary>
    public override string ToString() => InspectWriter.Describe(this);

    IEnumerator<KeyValuePair<object?, object?>> IEnumerable<KeyValuePair<object?, object?>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    bool ICollection<KeyValuePair<object?, object?>>.Contains(KeyValuePair<object?, object?> item) => CollectionSupport.Holds(this, item);

    bool ICollection<KeyValuePair<object?, object?>>.Remove(KeyValuePair<object?, object?> item) =>
        CollectionSupport.Holds(this, item) && Remove(item.Key);

    void ICollection<KeyValuePair<object?, object?>>.CopyTo(KeyValuePair<object?, object?>[] array, int arrayIndex) =>
        CollectionSupport.Copy(this, array, arrayIndex);

    /// <summary>For a reader, which learns of the default only after the entries.</summary>
    internal void SetDefault(object? value) => (_default, _hasDefault) = (value, true);

    private static InvalidOperationException Frozen() => new("This hash is frozen; change a copy of it.");

    private object? DefaultFor(object? key) => DefaultProc is null ? Default : DefaultProc(this, key);

    private KeyNotFoundException Missing(object? key)
    {
        if (key is Symbol symbol && SymbolCopies.Explain(symbol, Keys.OfType<Symbol>()) is [_, ..] copy)
            return new($"The key {symbol.Inspect()} was not found.{copy}");

        string? name = key is string or Symbol ? key.ToString() : null;
        object[] named = [.. Keys.Where(each => each is string or Symbol)!];
        if (named.FirstOrDefault(each => each.ToString() == name) is { } twin)
        {
            return new($"The key {InspectWriter.Describe(key)} was not found, but the {(twin is Symbol ? "symbol" : "string")} "
                + $"{InspectWriter.Describe(twin)} is a key. A symbol never equals a string.");
        }

        object? near = name is null ? null : Spelling.Nearest(name, named, each => each.ToString()!);
        return KeyErrors.Missing(InspectWriter.Describe(key), near is null ? null : InspectWriter.Describe(near));
    }
}
