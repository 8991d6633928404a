using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Collections;

namespace Nomen;

/// <summary>A dictionary keyed by symbols that keeps insertion order, like Ruby's Hash. A lookup never reads a name.</summary>
/// <remarks>
/// <para>It keeps its keys alive. Entries may be removed or overwritten during enumeration, but not added.</para>
/// <para>Thread safety: any number of readers, or one writer.</para>
/// </remarks>
/// <typeparam name="TValue">The type of the values.</typeparam>
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(MapDebugView<>))]
public sealed partial class SymbolMap<TValue> : IDictionary<Symbol, TValue>, IReadOnlyDictionary<Symbol, TValue>
{
    private StrongBox<TValue>? _default;

    /// <summary>Creates an empty map.</summary>
    public SymbolMap()
    {
    }

    /// <summary>Creates an empty map with room for this many entries.</summary>
    public SymbolMap(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        if (capacity > 0)
            Resize(capacity);
    }

    /// <summary>Creates a map of these entries, in their order.</summary>
    /// <exception cref="ArgumentException">A key occurs twice.</exception>
    public SymbolMap(IEnumerable<KeyValuePair<Symbol, TValue>> entries)
        : this(entries.TryGetNonEnumeratedCount(out int count) ? count : 0)
    {
        foreach (var entry in entries)
            Add(entry);
    }

    /// <summary>The number of entries.</summary>
    public int Count { get; private set; }

    /// <summary>What the indexer gives for a missing key, so that <c>counts[tag]++</c> works. Ruby's <c>Hash.new(0)</c>.</summary>
    /// <remarks>Unless it is set, a missing key is an error. Reading adds no entry, and serializers write only the entries.</remarks>
    [MaybeNull]
    public TValue Default
    {
        get => _default is null ? default : _default.Value;
        init => _default = new(value);
    }

    /// <summary>The keys, in order. A live view.</summary>
    public KeyCollection Keys => new(this);

    /// <summary>The values, in order. A live view.</summary>
    public ValueCollection Values => new(this);

    ICollection<Symbol> IDictionary<Symbol, TValue>.Keys => Keys;

    ICollection<TValue> IDictionary<Symbol, TValue>.Values => Values;

    IEnumerable<Symbol> IReadOnlyDictionary<Symbol, TValue>.Keys => Keys;

    IEnumerable<TValue> IReadOnlyDictionary<Symbol, TValue>.Values => Values;

    bool ICollection<KeyValuePair<Symbol, TValue>>.IsReadOnly => false;

    /// <summary>Gets or sets a key's value. Overwriting keeps the key's place.</summary>
    /// <exception cref="KeyNotFoundException">The key to get is missing, and there is no <see cref="Default"/>. The message suggests a near one.</exception>
    public TValue this[Symbol key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TryGetValue(key, out TValue? value) ? value : DefaultFor(key);
        set => GetOrAddRef(key, out _) = value;
    }

    /// <summary>Gets a key's value, if the key is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetValue(Symbol key, [MaybeNullWhen(false)] out TValue value)
    {
        ref Entry entry = ref Find(key, out _);
        if (Unsafe.IsNullRef(ref entry))
        {
            value = default;
            return false;
        }

        value = entry.Value;
        return true;
    }

    /// <summary>Whether the key is present.</summary>
    public bool ContainsKey(Symbol key) => !Unsafe.IsNullRef(ref Find(key, out _));

    /// <summary>Adds an entry at the end.</summary>
    /// <exception cref="ArgumentException">The key is already present.</exception>
    public void Add(Symbol key, TValue value)
    {
        if (!TryAdd(key, value))
            throw KeyErrors.Duplicate(key.Inspect());
    }

    /// <inheritdoc cref="Add(Symbol, TValue)"/>
    public void Add(KeyValuePair<Symbol, TValue> item) => Add(item.Key, item.Value);

    /// <summary>Adds an entry at the end, unless the key is already present.</summary>
    public bool TryAdd(Symbol key, TValue value)
    {
        ref TValue? place = ref GetOrAddRef(key, out bool existed);
        if (!existed)
            place = value;

        return !existed;
    }

    /// <summary>Removes a key in constant time. The other entries keep their order.</summary>
    public bool Remove(Symbol key) => Remove(key, out _);

    /// <summary>Enumerates the entries in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<KeyValuePair<Symbol, TValue>> IEnumerable<KeyValuePair<Symbol, TValue>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    bool ICollection<KeyValuePair<Symbol, TValue>>.Contains(KeyValuePair<Symbol, TValue> item) => CollectionSupport.Holds(this, item);

    bool ICollection<KeyValuePair<Symbol, TValue>>.Remove(KeyValuePair<Symbol, TValue> item) =>
        CollectionSupport.Holds(this, item) && Remove(item.Key);

    void ICollection<KeyValuePair<Symbol, TValue>>.CopyTo(KeyValuePair<Symbol, TValue>[] array, int arrayIndex) =>
        CollectionSupport.Copy(this, array, arrayIndex);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TValue DefaultFor(Symbol key) => _default is null ? throw KeyErrors.Missing(key, Keys) : _default.Value!;
}
