using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>Makes the 16 bytes that stand for a name in the table. A name has one key, in whichever form it arrives.</summary>
/// <remarks>
/// <para>A short ASCII name has an <em>exact</em> key: its characters, and its length in the high bits that they leave free.</para>
/// <para>Any other name has a <em>digest</em>, which other names may share: a sum of products of keyed words, the universal hash NH.</para>
/// </remarks>
internal static class NameKey
{
    /// <summary>Neither an exact key nor a digest.</summary>
    public static Vector128<byte> None => Vector128.CreateScalar((byte)1);

    private static ReadOnlySpan<byte> LengthBits =>
    [
        0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80,
        0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    ];

    /// <summary>Sets the high bit of as many bytes as the name has characters, which is at most 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Exact(Vector128<byte> ascii, int length) =>
        ascii | Unchecked.Read<byte, Vector128<byte>>(LengthBits, 16 - (nuint)(uint)length);

    /// <summary>Clears the first byte's high bit and sets the second's, as no exact key has them.</summary>
    /// <remarks>Without the length, names would collide that differ only by trailing NULs, or by how their loads overlap.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Digest(Vector128<ulong> sum, int length, Vector128<ulong> mask) =>
        (sum + Vector128.CreateScalar((ulong)(uint)length << 16) & mask | Vector128.CreateScalar(0x8000UL)).AsByte();

    /// <summary>The bits of a sum that a digest keeps.</summary>
    public static Vector128<ulong> DigestMask(ulong hashMask) => Vector128.Create(hashMask & ~0x80UL, hashMask);

    /// <summary>Multiplies the words in pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Products(Vector128<uint> words) =>
        Sse2.IsSupported ? Sse2.Multiply(words, (words.AsUInt64() >> 32).AsUInt32())
        : AdvSimd.IsSupported ? AdvSimd.MultiplyWideningLower(words.GetLower(), words.GetUpper())
        : Vector128.Create((ulong)words[0] * words[1], (ulong)words[2] * words[3]);

    /// <inheritdoc cref="Products(Vector128{uint})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Products(Vector256<uint> words) => Avx2.IsSupported
        ? Avx2.Multiply(words, (words.AsUInt64() >> 32).AsUInt32())
        : Vector256.Create(Products(words.GetLower()), Products(words.GetUpper()));
}
