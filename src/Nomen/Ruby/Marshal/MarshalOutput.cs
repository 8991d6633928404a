using System.Buffers;
using System.Numerics;

namespace Nomen.Ruby;

/// <summary>Marshal's tags, integers and counted bytes.</summary>
internal sealed class MarshalOutput
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();

    public void WriteRaw(params ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    public void Write(Tag tag) => WriteRaw((byte)tag);

    public void Write(Tag tag, long number)
    {
        Write(tag);
        WriteInteger(number);
    }

    public void Write(Tag tag, ReadOnlySpan<byte> bytes)
    {
        Write(tag);
        WriteCounted(bytes);
    }

    public void WriteCounted(ReadOnlySpan<byte> bytes)
    {
        WriteInteger(bytes.Length);
        WriteRaw(bytes);
    }

    public void WriteInteger(long number)
    {
        if (number is > -124 and < 123)
        {
            WriteRaw((byte)(number + (5 * Math.Sign(number))));
            return;
        }

        int count = (BitOperations.Log2((ulong)(number < 0 ? ~number : number)) / 8) + 1;
        WriteRaw((byte)(count * Math.Sign(number)));
        for (int i = 0; i < count; i++)
            WriteRaw((byte)(number >> (8 * i)));
    }

    // Its length counts pairs of bytes.
    public void WriteBignum(BigInteger number)
    {
        byte[] size = BigInteger.Abs(number).ToByteArray(isUnsigned: true);
        WriteRaw((byte)Tag.Bignum, (byte)(number.Sign < 0 ? '-' : '+'));
        WriteInteger((size.Length + 1) / 2);
        WriteRaw(size);
        if (size.Length % 2 == 1)
            WriteRaw(0);
    }
}
