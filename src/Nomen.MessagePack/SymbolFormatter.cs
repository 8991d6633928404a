using System.Buffers;
using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>Writes a symbol as a string, and interns it straight from the bytes.</summary>
internal sealed class SymbolFormatter : IMessagePackFormatter<Symbol?>
{
    /// <summary>The extension type under which Ruby programs register <c>Symbol</c>. Its payload is the name in UTF-8.</summary>
    private const sbyte RubyExtension = 0;

    /// <summary>Whether a Ruby symbol comes next. The reader is a copy, so looking does not move the caller's.</summary>
    public static bool IsAtRubySymbol(MessagePackReader reader) =>
        reader.NextMessagePackType == MessagePackType.Extension && reader.ReadExtensionFormatHeader().TypeCode == RubyExtension;

    /// <summary>Reads a symbol where nil is not allowed.</summary>
    public static Symbol Read(ref MessagePackReader reader)
    {
        long offset = reader.Consumed;
        ReadOnlySequence<byte> name = reader.NextMessagePackType switch
        {
            MessagePackType.String => reader.ReadStringSequence()!.Value,
            _ when IsAtRubySymbol(reader) => reader.ReadExtensionFormat().Data,
            var other => throw new MessagePackSerializationException(
                $"A symbol was expected at offset {offset}, but the value is of type {other}."),
        };

        return Intern(name) ?? throw new MessagePackSerializationException(
            $"The symbol at offset {offset} is not UTF-8 text of at most {SymbolTable.MaxNameLength} characters.");
    }

    public Symbol? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
        reader.TryReadNil() ? null : Read(ref reader);

    public void Serialize(ref MessagePackWriter writer, Symbol? value, MessagePackSerializerOptions options) => writer.Write(value?.Name);

    private static Symbol? Intern(in ReadOnlySequence<byte> name)
    {
        // A code point takes at most four bytes, so a huge name is refused before it is gathered.
        if (name.Length / 4 > SymbolTable.MaxNameLength)
            return null;

        return Symbol.TryParse(name.IsSingleSegment ? name.FirstSpan : name.ToArray(), null, out Symbol? symbol) ? symbol : null;
    }
}
