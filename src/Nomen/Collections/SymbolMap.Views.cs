using System.Collections;
using System.Diagnostics;
using Nomen.Collections;

namespace Nomen;

public sealed partial class SymbolMap<TValue>
{
    /// <summary>Enumerates a map's entries in order, without allocating.</summary>
    /// <remarks>Thread safety: for one thread.</remarks>
    public struct Enumerator : IEnumerator<KeyValuePair<Symbol, TValue>>
    {
        private readonly SymbolMap<TValue> _map;
        private readonly int _version;
        private int _next;

        internal Enumerator(SymbolMap<TValue> map) => (_map, _version, _next) = (map, map._version, map._first);

        /// <inheritdoc/>
        public KeyValuePair<Symbol, TValue> Current { readonly get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        /// <exception cref="InvalidOperationException">A key was added since the enumeration began.</exception>
        public bool MoveNext()
        {
            if (_version != _map._version)
                throw new InvalidOperationException("A key was added to the map during enumeration.");

            while (_next < _map._end)
            {
                ref Entry entry = ref _map._entries[_next++];
                if (entry.Key is not null)
                {
                    Current = new(entry.Key, entry.Value);
                    return true;
                }
            }

            return false;
        }

        /// <inheritdoc/>
        public void Reset() => this = new(_map);

        readonly void IDisposable.Dispose()
        {
        }
    }

    /// <summary>A live, read-only view of a map's keys.</summary>
    /// <remarks>Thread safety: as for its map.</remarks>
    [DebuggerDisplay("Count = {Count}")]
    [DebuggerTypeProxy(typeof(SequenceDebugView))]
    public readonly struct KeyCollection : ICollection<Symbol>, IReadOnlyCollection<Symbol>
    {
        private readonly SymbolMap<TValue> _map;

        internal KeyCollection(SymbolMap<TValue> map) => _map = map;

        /// <inheritdoc/>
        public int Count => _map.Count;

        bool ICollection<Symbol>.IsReadOnly => true;

        /// <inheritdoc/>
        public bool Contains(Symbol item) => _map.ContainsKey(item);

        /// <inheritdoc/>
        public void CopyTo(Symbol[] array, int arrayIndex) => CollectionSupport.Copy(this, array, arrayIndex);

        /// <summary>Enumerates the keys in order.</summary>
        public Enumerator GetEnumerator() => new(_map);

        IEnumerator<Symbol> IEnumerable<Symbol>.GetEnumerator() => GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        void ICollection<Symbol>.Add(Symbol item) => throw CollectionSupport.ReadOnlyView();

        bool ICollection<Symbol>.Remove(Symbol item) => throw CollectionSupport.ReadOnlyView();

        void ICollection<Symbol>.Clear() => throw CollectionSupport.ReadOnlyView();

        /// <summary>Enumerates a map's keys.</summary>
        /// <remarks>Thread safety: for one thread.</remarks>
        public struct Enumerator : IEnumerator<Symbol>
        {
            private SymbolMap<TValue>.Enumerator _entries;

            internal Enumerator(SymbolMap<TValue> map) => _entries = new(map);

            /// <inheritdoc/>
            public readonly Symbol Current => _entries.Current.Key;

            readonly object? IEnumerator.Current => Current;

            /// <inheritdoc/>
            public bool MoveNext() => _entries.MoveNext();

            /// <inheritdoc/>
            public void Reset() => _entries.Reset();

            readonly void IDisposable.Dispose()
            {
            }
        }
    }

    /// <summary>A live, read-only view of a map's values.</summary>
    /// <remarks>Thread safety: as for its map.</remarks>
    [DebuggerDisplay("Count = {Count}")]
    [DebuggerTypeProxy(typeof(SequenceDebugView))]
    public readonly struct ValueCollection : ICollection<TValue>, IReadOnlyCollection<TValue>
    {
        private readonly SymbolMap<TValue> _map;

        internal ValueCollection(SymbolMap<TValue> map) => _map = map;

        /// <inheritdoc/>
        public int Count => _map.Count;

        bool ICollection<TValue>.IsReadOnly => true;

        /// <inheritdoc/>
        public bool Contains(TValue item) => _map.Any(entry => EqualityComparer<TValue>.Default.Equals(entry.Value, item));

        /// <inheritdoc/>
        public void CopyTo(TValue[] array, int arrayIndex) => CollectionSupport.Copy(this, array, arrayIndex);

        /// <summary>Enumerates the values in order.</summary>
        public Enumerator GetEnumerator() => new(_map);

        IEnumerator<TValue> IEnumerable<TValue>.GetEnumerator() => GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        void ICollection<TValue>.Add(TValue item) => throw CollectionSupport.ReadOnlyView();

        bool ICollection<TValue>.Remove(TValue item) => throw CollectionSupport.ReadOnlyView();

        void ICollection<TValue>.Clear() => throw CollectionSupport.ReadOnlyView();

        /// <summary>Enumerates a map's values.</summary>
        /// <remarks>Thread safety: for one thread.</remarks>
        public struct Enumerator : IEnumerator<TValue>
        {
            private SymbolMap<TValue>.Enumerator _entries;

            internal Enumerator(SymbolMap<TValue> map) => _entries = new(map);

            /// <inheritdoc/>
            public readonly TValue Current => _entries.Current.Value;

            readonly object? IEnumerator.Current => Current;

            /// <inheritdoc/>
            public bool MoveNext() => _entries.MoveNext();

            /// <inheritdoc/>
            public void Reset() => _entries.Reset();

            readonly void IDisposable.Dispose()
            {
            }
        }
    }
}
