using System.Collections;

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
}
