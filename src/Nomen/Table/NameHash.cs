using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>Hashes UTF-16 code units under secrets drawn at random for this process, so collisions cannot be prepared.</summary>
internal static class NameHash
{
    private static readonly ulong Secret0 = Draw(), Secret1 = Draw(), Secret2 = Draw(), Secret3 = Draw();
    private static readonly Vector128<byte> RoundKey0 = DrawVector(), RoundKey1 = DrawVector(), RoundKey2 = DrawVector();

    /// <summary>Hashes without leaving the vector registers. Numbered names cluster unless each half gets three AES rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Of(Vector256<ushort> units)
    {
        var upper = Aes.Encrypt(units.GetUpper().AsByte() ^ RoundKey1, RoundKey2);
        var state = Aes.Encrypt(Aes.Encrypt(units.GetLower().AsByte() ^ RoundKey0, RoundKey1), upper);
        return Aes.Encrypt(Aes.Encrypt(state, RoundKey2), RoundKey0).AsUInt32().ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Of(ulong a, ulong b, ulong c, ulong d, int length) =>
        Finish(Mix(a ^ Secret0, b ^ Secret1) + Mix(c ^ Secret2, d ^ Secret3), length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Of(ulong units, int length) => Finish(Mix(units ^ Secret0, Secret1), length);

    /// <summary>Hashes 16 units or more, in two chains that the processor runs side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint OfLong<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged
    {
        ulong even = Secret0, odd = Secret1;
        int last = name.Length - 16;
        for (int index = 0; index < last; index += 16)
        {
            even = Absorb(even, name, index);
            odd = Absorb(odd, name, index + 8);
        }

        return Finish(Absorb(even, name, last) + Absorb(odd, name, last + 8), name.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Absorb<TUnit>(ulong state, ReadOnlySpan<TUnit> name, int index) where TUnit : unmanaged =>
        Mix(CodeUnits.Load4(name, index) ^ Secret2, CodeUnits.Load4(name, index + 4) ^ state);

    // The table takes its index from the top bits, so this carries every bit of the state up to them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Finish(ulong state, int length) => (uint)((state + (uint)length) * 0x9E3779B97F4A7C15 >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong left, ulong right)
    {
        // Math.BigMul returns its low half through memory on x64; two multiplications stay in registers.
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.MultiplyNoFlags(left, right) ^ left * right;

        return Math.BigMul(left, right, out ulong low) ^ low;
    }

    private static ulong Draw() => (ulong)Random.Shared.NextInt64(long.MinValue, long.MaxValue);

    private static Vector128<byte> DrawVector() => Vector128.Create(Draw(), Draw()).AsByte();
}
