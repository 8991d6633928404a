// Without this, Nerdbank.MessagePack writes a symbol as {}.
using Nerdbank.MessagePack;
using Nomen;
using PolyType;

var serializer = new MessagePackSerializer { Converters = [new SymbolConverter()] };
byte[] bytes = serializer.Serialize(new Order(Symbol.Of("paid")));
Console.WriteLine(serializer.Deserialize<Order>(bytes)!.Status == Symbol.Of("paid"));   // True

[GenerateShape]
partial record Order(Symbol Status);

class SymbolConverter : MessagePackConverter<Symbol>
{
    public override Symbol? Read(ref MessagePackReader reader, SerializationContext context) =>
        reader.TryReadNil() ? null : Symbol.Parse(reader.ReadStringSpan(), null);

    public override void Write(ref MessagePackWriter writer, in Symbol? value, SerializationContext context) => writer.Write(value?.Name);
}
