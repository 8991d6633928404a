using System.Collections.Concurrent;
using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>Serves Nomen's types, and leaves the rest to another resolver.</summary>
internal sealed class SymbolResolver(IFormatterResolver others) : IFormatterResolver
{
    private readonly ConcurrentDictionary<Type, object?> _keyed = [];
    private readonly UntypedFormatter? _untyped = others.GetFormatter<object?>() is { } inner ? new(inner) : null;

    public IMessagePackFormatter<T>? GetFormatter<T>() =>
        typeof(T) == typeof(object) ? (IMessagePackFormatter<T>?)(object?)_untyped : Own<T>.Formatter ?? Others<T>();

    private IMessagePackFormatter<T>? Others<T>() => Own<T>.HasSymbolKeys
        ? (IMessagePackFormatter<T>?)_keyed.GetOrAdd(typeof(T), static (_, others) => Keyed(others.GetFormatter<T>()), others)
        : others.GetFormatter<T>();

    private static KeyedFormatter<T>? Keyed<T>(IMessagePackFormatter<T>? inner) => inner is null ? null : new(inner);

    private static object? Create(Type type)
    {
        if (type == typeof(Symbol))
            return new SymbolFormatter();

        if (type == typeof(SymbolSet))
            return new SymbolSetFormatter();

        bool isMap = type.IsConstructedGenericType && type.GetGenericTypeDefinition() == typeof(SymbolMap<>);
        return isMap ? Activator.CreateInstance(typeof(SymbolMapFormatter<>).MakeGenericType(type.GenericTypeArguments)) : null;
    }

    private static class Own<T>
    {
        public static readonly IMessagePackFormatter<T>? Formatter = (IMessagePackFormatter<T>?)Create(typeof(T));
        public static readonly bool HasSymbolKeys = SymbolKeys.AreIn(typeof(T));
    }
}
