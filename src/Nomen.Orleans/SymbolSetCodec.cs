using System.Buffers;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.GeneratedCodeHelpers;
using Orleans.Serialization.WireProtocol;

namespace Nomen.Orleans;

/// <summary>Sends a set in the wire format of a <c>HashSet&lt;string&gt;</c>, so a member can change from one type to the other.</summary>
/// <remarks>A set is immutable, and so its own copy.</remarks>
[RegisterSerializer]
[RegisterCopier]
internal sealed class SymbolSetCodec : IFieldCodec<SymbolSet?>, IDeepCopier<SymbolSet?>, IOptionalDeepCopier
{
    private static readonly SymbolCodec Members = new();
    private static readonly ArrayCodec<Symbol?> OlderMembers = new(Members);

    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, SymbolSet? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        if (ReferenceCodec.TryWriteReferenceField(ref writer, fieldIdDelta, expectedType, value))
            return;

        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(SymbolSet), WireType.TagDelimited);
        uint step = CollectionFormat.WriteCount(ref writer, value!.Count);
        foreach (Symbol member in value)
        {
            Members.WriteField(ref writer, step, typeof(Symbol), member);
            step = 0;
        }

        writer.WriteEndObject();
    }

    public SymbolSet? ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
            return ReferenceCodec.ReadReference<SymbolSet, TInput>(ref reader, field);

        field.EnsureWireTypeTagDelimited();
        uint placeholder = ReferenceCodec.CreateRecordPlaceholder(reader.Session);
        List<Symbol?> members = [];
        for (uint id = 0; CollectionFormat.NextItem(ref reader, ref id, out field);)
            members.Add(Members.ReadValue(ref reader, field));

        if (field.IsEndBaseFields)
        {
            members.AddRange(CollectionFormat.ReadOlderArray(ref reader, OlderMembers));
            reader.ConsumeEndBaseOrEndObject();
        }

        SymbolSet set = [.. members.Select(CollectionFormat.Required)];
        ReferenceCodec.RecordObject(reader.Session, set, placeholder);
        return set;
    }

    public SymbolSet? DeepCopy(SymbolSet? input, CopyContext context) => input;

    public bool IsShallowCopyable() => true;
}
