using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>A set is an array of names.</summary>
internal sealed class SymbolSetFormatter : IMessagePackFormatter<SymbolSet?>
{
    public SymbolSet? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (reader.TryReadNil())
            return null;

        // The reader has checked the count against the bytes that remain.
        var symbols = new Symbol[reader.ReadArrayHeader()];
        foreach (ref Symbol symbol in symbols.AsSpan())
            symbol = SymbolFormatter.Read(ref reader);

        return SymbolSet.Create(symbols);
    }

    public void Serialize(ref MessagePackWriter writer, SymbolSet? value, MessagePackSerializerOptions options)
    {
        if (value is null)
        {
            writer.WriteNil();
            return;
        }

        writer.WriteArrayHeader(value.Count);
        foreach (Symbol symbol in value)
            writer.Write(symbol.Name);
    }
}
