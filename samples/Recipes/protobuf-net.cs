// Without this, protobuf-net refuses to write a symbol.
using Nomen;
using ProtoBuf;
using ProtoBuf.Meta;

RuntimeTypeModel.Default.AllowParseableTypes = true;
Console.WriteLine(Serializer.DeepClone(new Order { Status = Symbol.Of("paid") }).Status == Symbol.Of("paid"));   // True

[ProtoContract]
class Order
{
    [ProtoMember(1)]
    public Symbol? Status { get; set; }
}
