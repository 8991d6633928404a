using System.Collections;

namespace Nomen;

// The untyped interface, through which writers and serializers read a map without knowing its type of value.
public sealed partial class SymbolMap<TValue> : IDictionary
{
    bool IDictionary.IsFixedSize => false;

    bool IDictionary.IsReadOnly => false;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    ICollection IDictionary.Keys => Keys.ToArray();

    ICollection IDictionary.Values => Values.ToArray();

    object? IDictionary.this[object key]
    {
        get => key is Symbol symbol && (_default is not null || ContainsKey(symbol)) ? this[symbol] : null;
        set => this[Cast<Symbol>(key)] = Cast<TValue>(value);
    }

    void IDictionary.Add(object key, object? value) => Add(Cast<Symbol>(key), Cast<TValue>(value));

    bool IDictionary.Contains(object key) => key is Symbol symbol && ContainsKey(symbol);

    void IDictionary.Remove(object key)
    {
        if (key is Symbol symbol)
            Remove(symbol);
    }

    void ICollection.CopyTo(Array array, int index) => this.ToArray().CopyTo(array, index);

    IDictionaryEnumerator IDictionary.GetEnumerator() => new UntypedEnumerator(GetEnumerator());

    private static T Cast<T>(object? value) => value is T || (value is null && default(T) is null)
        ? (T)value!
        : throw new ArgumentException($"This map takes a {typeof(T)} here, not {value?.GetType().ToString() ?? "null"}.");

    private sealed class UntypedEnumerator(IEnumerator<KeyValuePair<Symbol, TValue>> entries) : IDictionaryEnumerator
    {
        public DictionaryEntry Entry => new(Key, Value);

        public object Key => entries.Current.Key;

        public object? Value => entries.Current.Value;

        public object Current => Entry;

        public bool MoveNext() => entries.MoveNext();

        public void Reset() => entries.Reset();
    }
}
