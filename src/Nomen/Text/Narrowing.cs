using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Nomen.Text;

/// <summary>Turns text that is known to be ASCII into bytes.</summary>
internal static class Narrowing
{
    /// <summary>Writes a byte for each char, and touches none beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCopy(ReadOnlySpan<char> ascii, Span<byte> bytes)
    {
        if (ascii.Length > bytes.Length)
            return false;

        if (ascii.Length is < 4 or > 16)
        {
            Ascii.FromUtf16(ascii, bytes, out _);
            return true;
        }

        var (inset, last) = Quarters.Of(ascii.Length);
        var front = Vector128.Create(Unchecked.Read<char, ulong>(ascii, 0), Unchecked.Read<char, ulong>(ascii, inset));
        var back = Vector128.Create(Unchecked.Read<char, ulong>(ascii, last - inset), Unchecked.Read<char, ulong>(ascii, last));
        Vector128<uint> quarters = Vector128.Narrow(front.AsUInt16(), back.AsUInt16()).AsUInt32();
        Unchecked.Write(bytes, 0, quarters[0]);
        Unchecked.Write(bytes, inset, quarters[1]);
        Unchecked.Write(bytes, last - inset, quarters[2]);
        Unchecked.Write(bytes, last, quarters[3]);
        return true;
    }
}
