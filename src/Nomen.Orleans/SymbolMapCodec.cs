using System.Buffers;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.GeneratedCodeHelpers;
using Orleans.Serialization.WireProtocol;

namespace Nomen.Orleans;

/// <summary>Sends a map in the wire format of a <c>Dictionary&lt;string, T&gt;</c>, so a member can change from one type to the other.</summary>
[RegisterSerializer]
internal sealed class SymbolMapCodec<TValue> : IFieldCodec<SymbolMap<TValue>?>
{
    private readonly SymbolCodec _keys = new();
    private readonly IFieldCodec<TValue> _values;

    public SymbolMapCodec(IFieldCodec<TValue> values) => _values = OrleansGeneratedCodeHelper.UnwrapService(this, values);

    public void WriteField<TBufferWriter>(ref Writer<TBufferWriter> writer, uint fieldIdDelta, Type? expectedType, SymbolMap<TValue>? value)
        where TBufferWriter : IBufferWriter<byte>
    {
        if (ReferenceCodec.TryWriteReferenceField(ref writer, fieldIdDelta, expectedType, value))
            return;

        writer.WriteFieldHeader(fieldIdDelta, expectedType, typeof(SymbolMap<TValue>), WireType.TagDelimited);
        uint step = CollectionFormat.WriteCount(ref writer, value!.Count);
        foreach (var (key, item) in value)
        {
            _keys.WriteField(ref writer, step, typeof(Symbol), key);
            _values.WriteField(ref writer, 0, typeof(TValue), item);
            step = 0;
        }

        writer.WriteEndObject();
    }

    public SymbolMap<TValue>? ReadValue<TInput>(ref Reader<TInput> reader, Field field)
    {
        if (field.IsReference)
            return ReferenceCodec.ReadReference<SymbolMap<TValue>, TInput>(ref reader, field);

        // Recorded first, as a value may refer back to it.
        field.EnsureWireTypeTagDelimited();
        var map = new SymbolMap<TValue>();
        ReferenceCodec.RecordObject(reader.Session, map);
        for (uint id = 0; CollectionFormat.NextItem(ref reader, ref id, out field);)
        {
            Symbol key = CollectionFormat.Required(_keys.ReadValue(ref reader, field));
            if (!CollectionFormat.NextItem(ref reader, ref id, out field))
                throw new SerializerException($"The key {key.Inspect()} of a SymbolMap has no value.");

            map.Add(key, _values.ReadValue(ref reader, field)!);
        }

        if (field.IsEndBaseFields)
            ReadOlder(ref reader, map);

        return map;
    }

    private void ReadOlder<TInput>(ref Reader<TInput> reader, SymbolMap<TValue> map)
    {
        Symbol?[] keys = CollectionFormat.ReadOlderArray(ref reader, new ArrayCodec<Symbol?>(_keys));

        // Orleans packs the arrays of some types, such as bytes, in a way of their own.
        TValue[] values = CollectionFormat.ReadOlderArray(ref reader, reader.Session.CodecProvider.GetCodec<TValue[]>());
        reader.ConsumeEndBaseOrEndObject();
        foreach (var (key, value) in keys.Zip(values))
            map.Add(CollectionFormat.Required(key), value);
    }
}

[RegisterCopier]
internal sealed class SymbolMapCopier<TValue> : IDeepCopier<SymbolMap<TValue>?>
{
    private readonly IDeepCopier<TValue> _values;

    public SymbolMapCopier(IDeepCopier<TValue> values) => _values = OrleansGeneratedCodeHelper.UnwrapService(this, values);

    public SymbolMap<TValue>? DeepCopy(SymbolMap<TValue>? input, CopyContext context)
    {
        if (context.TryGetCopy(input, out SymbolMap<TValue>? copy))
            return copy;

        copy = new(input!.Count);
        context.RecordCopy(input, copy);
        foreach (var (key, value) in input)
            copy[key] = _values.DeepCopy(value, context)!;

        return copy;
    }
}
