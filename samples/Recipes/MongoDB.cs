// Without this, MongoDB stores a symbol without its name.
using MongoDB.Bson;
using MongoDB.Bson.Serialization;
using MongoDB.Bson.Serialization.Serializers;
using Nomen;

BsonSerializer.RegisterSerializer(new SymbolSerializer());
BsonDocument stored = new Order(Symbol.Of("paid"), null).ToBsonDocument();
Console.WriteLine(stored);                                                          // { "Status" : "paid", "City" : null }
Console.WriteLine(BsonSerializer.Deserialize<Order>(stored).Status == Symbol.Of("paid"));   // True

record Order(Symbol Status, Symbol? City);

class SymbolSerializer : SealedClassSerializerBase<Symbol>
{
    protected override Symbol DeserializeValue(BsonDeserializationContext context, BsonDeserializationArgs args) =>
        Symbol.Parse(context.Reader.ReadString());

    protected override void SerializeValue(BsonSerializationContext context, BsonSerializationArgs args, Symbol value) =>
        context.Writer.WriteString(value.Name);
}
