using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;

namespace Nomen.Orleans;

/// <summary>Lets state that was stored as a <c>List&lt;string&gt;</c> be read into a <c>List&lt;Symbol&gt;</c>, and likewise other collections.</summary>
/// <remarks>
/// Orleans stores each collection's type, and Newtonsoft.Json refuses one that does not fit the member. Its binder is not
/// told the member's type, but just before, its converters are asked about that. So this is both, and it steps in only
/// where reading would fail.
/// </remarks>
internal sealed class StoredTypes(ISerializationBinder binder) : JsonConverter, ISerializationBinder
{
    [ThreadStatic]
    private static Type? _expected;

    // Converters are asked only once for all of a collection's items. Taking those on has them asked again for each.
    [ThreadStatic]
    private static Type? _items;

    public override bool CanWrite => false;

    public override bool CanConvert(Type objectType)
    {
        bool areItems = objectType == _items;
        (_expected, _items) = (objectType, null);
        return areItems;
    }

    public override object? ReadJson(JsonReader reader, Type objectType, object? existingValue, JsonSerializer serializer) =>
        serializer.Deserialize(reader, objectType);

    public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer) => throw new NotSupportedException();

    public void BindToName(Type serializedType, out string? assemblyName, out string? typeName) =>
        binder.BindToName(serializedType, out assemblyName, out typeName);

    public Type BindToType(string? assemblyName, string typeName)
    {
        Type stored = binder.BindToType(assemblyName, typeName);
        Type? expected = _expected;
        _expected = null;
        if (expected is null || expected.IsAssignableFrom(stored) || !WithStrings(expected).IsAssignableFrom(WithStrings(stored)))
            return stored;

        // Only nested collections need it. A symbol or a set has a converter of its own.
        Type? item = expected.GetElementType() ?? expected.GenericTypeArguments.LastOrDefault();
        _items = item is { IsArray: true } or { IsGenericType: true } ? item : null;
        return expected;
    }

    private static Type WithStrings(Type type)
    {
        if (type == typeof(Symbol))
            return typeof(string);

        if (type == typeof(SymbolSet))
            return typeof(HashSet<string>);

        if (type.IsSZArray)
            return WithStrings(type.GetElementType()!).MakeArrayType();

        // The user's own generic types may have constraints that a string does not meet.
        bool isKnown = type.Assembly == typeof(Symbol).Assembly || type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true;
        if (!type.IsGenericType || !isKnown)
            return type;

        Type definition = type.GetGenericTypeDefinition();
        Type[] arguments = [.. type.GenericTypeArguments.Select(WithStrings)];
        return definition == typeof(SymbolMap<>)
            ? typeof(Dictionary<,>).MakeGenericType(typeof(string), arguments[0])
            : definition.MakeGenericType(arguments);
    }
}
