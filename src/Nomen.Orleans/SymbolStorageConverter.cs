using Newtonsoft.Json;

namespace Nomen.Orleans;

/// <summary>Stores a symbol as a JSON string, and a set as an array of them.</summary>
/// <remarks>
/// The reader turns a string that looks like a time into one before a converter sees it, which loses the text. Such a
/// name is stored as an array of one string, where the converter can ask for text.
/// </remarks>
internal sealed class SymbolStorageConverter : JsonConverter
{
    public override bool CanConvert(Type objectType) => objectType == typeof(Symbol) || objectType == typeof(SymbolSet);

    public override void WriteJson(JsonWriter writer, object? value, JsonSerializer serializer)
    {
        if (value is Symbol single && !LooksLikeTime(single.Name))
        {
            writer.WriteValue(single.Name);
            return;
        }

        writer.WriteStartArray();
        foreach (Symbol symbol in value as SymbolSet ?? [(Symbol)value!])
            writer.WriteValue(symbol.Name);

        writer.WriteEndArray();
    }

    public override object? ReadJson(
        JsonReader reader, Type objectType, object? existingValue, JsonSerializer serializer) => reader.TokenType switch
        {
            JsonToken.Null => null,
            JsonToken.StartArray when objectType == typeof(SymbolSet) => ReadArray(reader),
            JsonToken.StartObject when objectType == typeof(SymbolSet) => ReadCollection(reader),
            JsonToken.StartArray when ReadArray(reader) is [var only] => only,
            JsonToken.String when objectType == typeof(Symbol) => Intern(reader),
            _ => throw new JsonSerializationException(
                $"A {objectType.Name} was expected at '{reader.Path}', but the token is of type {reader.TokenType}."),
        };

    private static bool LooksLikeTime(string name) =>
        (name.Length > 10 && char.IsDigit(name[0]) && name[10] == 'T') || name.StartsWith("/Date(", StringComparison.Ordinal);

    // A collection of strings is stored with its type: {"$type": "…", "$values": ["a"]}.
    private static SymbolSet ReadCollection(JsonReader reader)
    {
        SymbolSet? set = null;
        while (reader.Read() && reader.Value is string property && reader.Read())
        {
            if (property == "$values" && reader.TokenType == JsonToken.StartArray)
                set = ReadArray(reader);
            else
                reader.Skip();
        }

        return set
            ?? throw new JsonSerializationException($"A SymbolSet was expected at '{reader.Path}', but this object is no list of names.");
    }

    private static SymbolSet ReadArray(JsonReader reader)
    {
        List<Symbol> symbols = [];
        while (reader.ReadAsString() is not null || reader.TokenType != JsonToken.EndArray)
            symbols.Add(Intern(reader));

        return [.. symbols];
    }

    private static Symbol Intern(JsonReader reader) => Symbol.TryParse(reader.Value as string, null, out Symbol? symbol)
        ? symbol
        : throw new JsonSerializationException(
            $"The value at '{reader.Path}' is not a symbol's name: Unicode text of at most {SymbolTable.MaxNameLength} characters.");
}
