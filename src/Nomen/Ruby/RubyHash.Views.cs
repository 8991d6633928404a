using System.Collections;
using System.Diagnostics;
using Nomen.Collections;

namespace Nomen.Ruby;

public sealed partial class RubyHash
{
    /// <summary>Enumerates a hash's entries in order, without allocating.</summary>
    /// <remarks>Thread safety: for one thread.</remarks>
    public struct Enumerator : IEnumerator<KeyValuePair<object?, object?>>
    {
        private readonly RubyHash _hash;
        private OrderedDictionary<HashKey, object?>.Enumerator _entries;

        internal Enumerator(RubyHash hash) => (_hash, _entries) = (hash, hash._entries.GetEnumerator());

        /// <inheritdoc/>
        public KeyValuePair<object?, object?> Current => new(_entries.Current.Key.Value, _entries.Current.Value);

        object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => _entries.MoveNext();

        /// <inheritdoc/>
        public void Reset() => this = new(_hash);

        readonly void IDisposable.Dispose()
        {
        }
    }

    private sealed class DebugView(RubyHash hash)
    {
        [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
        public DebugEntry[] Entries => [.. hash.Select(entry => new DebugEntry(entry.Key, entry.Value))];
    }

    private sealed class KeyView(RubyHash hash) : ICollection<object?>, IReadOnlyCollection<object?>
    {
        public int Count => hash.Count;

        public bool IsReadOnly => true;

        public bool Contains(object? item) => hash.ContainsKey(item);

        public void CopyTo(object?[] array, int arrayIndex) => CollectionSupport.Copy(this, array, arrayIndex);

        public IEnumerator<object?> GetEnumerator() => hash.Select(entry => entry.Key).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public void Add(object? item) => throw CollectionSupport.ReadOnlyView();

        public bool Remove(object? item) => throw CollectionSupport.ReadOnlyView();

        public void Clear() => throw CollectionSupport.ReadOnlyView();
    }
}
