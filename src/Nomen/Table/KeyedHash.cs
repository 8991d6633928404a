using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Arm = System.Runtime.Intrinsics.Arm;
using X86 = System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>Hashes 16 bytes under this process's secrets, so that collisions cannot be prepared.</summary>
internal static class KeyedHash
{
    private static readonly Vector128<byte> Key0 = Secrets.DrawVector().AsByte(), Key1 = Secrets.DrawVector().AsByte();

    /// <remarks>Numbered names cluster with fewer than three rounds of AES.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(Vector128<byte> bits)
    {
        if (X86.Aes.IsSupported)
            return X86.Aes.Encrypt(X86.Aes.Encrypt(X86.Aes.Encrypt(bits ^ Key0, Key1), Key0), Key1).AsUInt64().ToScalar();

        if (Arm.Aes.IsSupported)
            return ArmRound(ArmRound(ArmRound(bits, Key0), Key1), Key0).AsUInt64().ToScalar();

        Vector128<ulong> words = (bits ^ Key0).AsUInt64(), last = Key1.AsUInt64();
        return Fold(Fold(words[0], words[1]) ^ last[0], last[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> ArmRound(Vector128<byte> state, Vector128<byte> key) => Arm.Aes.MixColumns(Arm.Aes.Encrypt(state, key));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;
}
