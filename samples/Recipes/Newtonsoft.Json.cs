// Without this, Newtonsoft.Json reads the empty name as null, and throws for one that looks like a time.
using Newtonsoft.Json;
using Nomen;

var settings = new JsonSerializerSettings { Converters = [new SymbolConverter()], DateParseHandling = DateParseHandling.None };
Symbol[] names = [Symbol.Of(""), Symbol.Of("2024-01-05T10:00:00Z")];
string json = JsonConvert.SerializeObject(names, settings);
Console.WriteLine(JsonConvert.DeserializeObject<Symbol[]>(json, settings)!.SequenceEqual(names));   // True

class SymbolConverter : JsonConverter<Symbol>
{
    public override void WriteJson(JsonWriter writer, Symbol? value, JsonSerializer serializer) => writer.WriteValue(value?.Name);

    public override Symbol? ReadJson(JsonReader reader, Type type, Symbol? old, bool hasOld, JsonSerializer serializer) =>
        reader.TokenType == JsonToken.Null ? null
        : Symbol.TryParse(reader.Value as string, null, out Symbol? symbol) ? symbol
        : throw new JsonSerializationException($"The value at {reader.Path} is not a symbol's name.");
}
