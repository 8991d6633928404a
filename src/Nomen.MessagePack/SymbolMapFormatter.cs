using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>A map is a map keyed by names, in order.</summary>
internal sealed class SymbolMapFormatter<TValue> : IMessagePackFormatter<SymbolMap<TValue>?>
{
    public SymbolMap<TValue>? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (reader.TryReadNil())
            return null;

        IMessagePackFormatter<TValue> values = options.Resolver.GetFormatterWithVerify<TValue>();
        int count = reader.ReadMapHeader();

        // Not sized in advance: each of many nested maps could claim all the bytes that remain.
        var map = new SymbolMap<TValue>();
        options.Security.DepthStep(ref reader);
        for (int i = 0; i < count; i++)
        {
            long offset = reader.Consumed;
            Symbol key = SymbolFormatter.Read(ref reader);
            if (!map.TryAdd(key, values.Deserialize(ref reader, options)))
                throw new MessagePackSerializationException($"The key {key.Inspect()} at offset {offset} occurs twice in its map.");
        }

        reader.Depth--;
        return map;
    }

    public void Serialize(ref MessagePackWriter writer, SymbolMap<TValue>? value, MessagePackSerializerOptions options)
    {
        if (value is null)
        {
            writer.WriteNil();
            return;
        }

        IMessagePackFormatter<TValue> values = options.Resolver.GetFormatterWithVerify<TValue>();
        writer.WriteMapHeader(value.Count);
        foreach (var (key, item) in value)
        {
            writer.Write(key.Name);
            values.Serialize(ref writer, item, options);
        }
    }
}
