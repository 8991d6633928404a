using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>Reads a Ruby symbol where any object may stand, as among the values of a hash.</summary>
internal sealed class UntypedFormatter(IMessagePackFormatter<object?> inner) : IMessagePackFormatter<object?>
{
    public object? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
        SymbolFormatter.IsAtRubySymbol(reader)
            ? SymbolFormatter.Read(ref reader)
            : inner.Deserialize(ref reader, SymbolKeys.Allowed(options));

    public void Serialize(ref MessagePackWriter writer, object? value, MessagePackSerializerOptions options) =>
        inner.Serialize(ref writer, value, options);
}
