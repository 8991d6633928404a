using System.Buffers;
using Orleans.Serialization;
using Orleans.Serialization.Buffers;
using Orleans.Serialization.Codecs;
using Orleans.Serialization.WireProtocol;

namespace Nomen.Orleans;

/// <summary>The wire format of Orleans' own sets and dictionaries: perhaps a comparer, then a count, then the items.</summary>
/// <remarks>Version 1.1 of this package wrote an empty base section instead, followed by an array of keys and one of values.</remarks>
internal static class CollectionFormat
{
    public const uint CountId = 1, ItemId = 2;

    /// <summary>Writes the count, and gives the step from its id to that of the first item.</summary>
    public static uint WriteCount<TBufferWriter>(ref Writer<TBufferWriter> writer, int count) where TBufferWriter : IBufferWriter<byte>
    {
        if (count > 0)
            UInt32Codec.WriteField(ref writer, CountId, (uint)count);

        return ItemId - CountId;
    }

    /// <summary>Moves to the next item, past any other field.</summary>
    /// <returns>False at the end of the object, or where the older format's arrays begin.</returns>
    public static bool NextItem<TInput>(ref Reader<TInput> reader, ref uint id, out Field field)
    {
        while (!(field = reader.ReadFieldHeader()).IsEndBaseOrEndObject)
        {
            id += field.FieldIdDelta;
            if (id == ItemId)
                return true;

            reader.ConsumeUnknownField(field);
        }

        return false;
    }

    public static T[] ReadOlderArray<T, TInput>(ref Reader<TInput> reader, IFieldCodec<T[]> codec) =>
        codec.ReadValue(ref reader, reader.ReadFieldHeader()) ?? [];

    public static Symbol Required(Symbol? symbol) =>
        symbol ?? throw new SerializerException("A SymbolSet or a SymbolMap cannot have null as a key.");
}
