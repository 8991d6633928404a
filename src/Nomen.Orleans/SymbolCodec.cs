using System.Buffers;
using System.Text;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.WireProtocol;

namespace Nomen.Orleans;

/// <summary>Sends a symbol in the wire format of a string, so a member can change from one type to the other.</summary>
/// <remarks>Within a process, a symbol is its own copy.</remarks>
[RegisterSerializer]
[RegisterCopier]
internal sealed class SymbolCodec : IFieldCodec<Symbol?>, IDeepCopier<Symbol?>, IOptionalDeepCopier
{
    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, Symbol? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        if (value is null || expectedType == typeof(Symbol))
        {
            StringCodec.WriteField(ref writer, fieldIdDelta, value?.Name);
            return;
        }

        // Where any object may stand, a reference would be read as the string that it points to. So the name is repeated.
        int length = Encoding.UTF8.GetByteCount(value.Name);
        ReferenceCodec.MarkValueField(writer.Session);
        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(Symbol), WireType.LengthPrefixed);
        writer.WriteVarUInt32((uint)length);
        StringCodec.WriteRaw(ref writer, value.Name, length);
    }

    public Symbol? ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
            return StringCodec.ReadValue(ref reader, field) is { } earlier ? Intern(earlier) : null;

        field.EnsureWireType(WireType.LengthPrefixed);
        uint length = reader.ReadVarUInt32();
        Symbol symbol = Intern(ref reader, length);

        // A later reference may be from a member of either type.
        ReferenceCodec.RecordObject(reader.Session, symbol.Name);
        return symbol;
    }

    public Symbol? DeepCopy(Symbol? input, CopyContext context) => input;

    public bool IsShallowCopyable() => true;

    private static Symbol Intern(string name) => Symbol.TryParse(name, null, out Symbol? symbol) ? symbol : throw Invalid();

    private static Symbol Intern<TInput>(ref Reader<TInput> reader, uint length)
    {
        // A code point takes at most four bytes, so a huge name is refused before it is gathered.
        if (length / 4 > SymbolTable.MaxNameLength)
            throw Invalid();

        if (!reader.TryReadBytes((int)length, out ReadOnlySpan<byte> name))
            name = reader.ReadBytes(length);

        return Symbol.TryParse(name, null, out Symbol? symbol) ? symbol : throw Invalid();
    }

    private static SerializerException Invalid() =>
        new($"A symbol's name must be UTF-8 text of at most {SymbolTable.MaxNameLength} characters.");
}
