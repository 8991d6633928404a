namespace Nomen.Collections;

/// <summary>What the collection interfaces ask of every collection here.</summary>
internal static class CollectionSupport
{
    /// <summary>The slots of a map with no room: one, which stays empty.</summary>
    public static readonly int[] NoSlots = [0];

    public static void Copy<T>(IReadOnlyCollection<T> items, T[] array, int arrayIndex)
    {
        ArgumentNullException.ThrowIfNull(array);
        ArgumentOutOfRangeException.ThrowIfNegative(arrayIndex);
        if (items.Count > array.Length - arrayIndex)
        {
            string fault = $"{items.Count} items do not fit into an array of {array.Length} at index {arrayIndex}.";
            throw new ArgumentException(fault, nameof(array));
        }

        foreach (T item in items)
            array[arrayIndex++] = item;
    }

    public static bool Holds<TKey, TValue>(IReadOnlyDictionary<TKey, TValue> map, KeyValuePair<TKey, TValue> entry) =>
        map.TryGetValue(entry.Key, out TValue? value) && EqualityComparer<TValue>.Default.Equals(value, entry.Value);

    public static NotSupportedException ReadOnlyView() => new("This view is read-only; change the map itself.");
}
