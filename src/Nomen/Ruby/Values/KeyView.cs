using System.Collections;
using Nomen.Collections;

namespace Nomen.Ruby;

/// <summary>The keys of a map whose keys may be any object.</summary>
internal sealed class KeyView(IReadOnlyDictionary<object?, object?> map) : ICollection<object?>, IReadOnlyCollection<object?>
{
    public int Count => map.Count;

    public bool IsReadOnly => true;

    public bool Contains(object? item) => map.ContainsKey(item);

    public void CopyTo(object?[] array, int arrayIndex) => CollectionSupport.Copy(this, array, arrayIndex);

    public IEnumerator<object?> GetEnumerator() => map.Select(entry => entry.Key).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Add(object? item) => throw CollectionSupport.ReadOnlyView();

    public bool Remove(object? item) => throw CollectionSupport.ReadOnlyView();

    public void Clear() => throw CollectionSupport.ReadOnlyView();
}
