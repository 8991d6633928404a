using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Nomen.Text;

namespace Nomen.Table;

/// <summary>From 17 to 96 units in six vectors, which overlap as needed, so no branch depends on the length.</summary>
/// <remarks>Bytes are widened as they are loaded, so both forms of an ASCII name give the same, and neither is copied.</remarks>
internal readonly struct Stripe
{
    public const int MaxLength = 6 * Block;

    private const int Block = 16;

    private readonly Vector256<uint> _a, _b, _c, _d, _e, _f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stripe(Vector256<uint> a, Vector256<uint> b, Vector256<uint> c, Vector256<uint> d, Vector256<uint> e, Vector256<uint> f)
    {
        _a = a;
        _b = b;
        _c = c;
        _d = d;
        _e = e;
        _f = f;
    }

    /// <summary>Whether every unit is ASCII.</summary>
    public bool IsAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((_a | _b | _c | _d | _e | _f) & Vector256.Create(0xFF80_FF80)) == Vector256<uint>.Zero;
    }

    /// <remarks>Three blocks step in from each end. Two steps never pass the last block, and no gap is wider than a block.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stripe Of<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged
    {
        nuint last = (uint)(name.Length - Block), step = ((uint)last + 3) / 5;
        return new(
            Load(name, 0), Load(name, step), Load(name, 2 * step),
            Load(name, last - (2 * step)), Load(name, last - step), Load(name, last));
    }

    /// <summary>The universal hash NH: adds the secret pads to the words, multiplies them in pairs, and sums the products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<ulong> Sum(in Stripe pads)
    {
        Vector256<ulong> front = Products(_a + pads._a) + Products(_b + pads._b) + Products(_c + pads._c);
        Vector256<ulong> back = Products(_d + pads._d) + Products(_e + pads._e) + Products(_f + pads._f);
        Vector256<ulong> all = front + back;
        return all.GetLower() + all.GetUpper();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored, int length)
    {
        if (stored.Length != length)
            return false;

        Stripe other = Of(Unchecked.Prefix(stored, length));
        Vector256<uint> front = (_a ^ other._a) | (_b ^ other._b) | (_c ^ other._c);
        Vector256<uint> back = (_d ^ other._d) | (_e ^ other._e) | (_f ^ other._f);
        return (front | back) == Vector256<uint>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Load<TUnit>(ReadOnlySpan<TUnit> name, nuint index) where TUnit : unmanaged
    {
        if (typeof(TUnit) == typeof(char))
            return Unchecked.Read<TUnit, Vector256<uint>>(name, index);

        var bytes = Unchecked.Read<TUnit, Vector128<byte>>(name, index);
        return Avx2.IsSupported
            ? Avx2.ConvertToVector256Int16(bytes).AsUInt32()
            : Vector256.Create(Vector128.WidenLower(bytes), Vector128.WidenUpper(bytes)).AsUInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Products(Vector256<uint> words) => Avx2.IsSupported
        ? Avx2.Multiply(words, (words.AsUInt64() >> 32).AsUInt32())
        : Vector256.Create(Products(words.GetLower()), Products(words.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Products(Vector128<uint> words) =>
        Sse2.IsSupported ? Sse2.Multiply(words, (words.AsUInt64() >> 32).AsUInt32())
        : AdvSimd.IsSupported ? AdvSimd.MultiplyWideningLower(words.GetLower(), words.GetUpper())
        : Vector128.Create((ulong)words[0] * words[1], (ulong)words[2] * words[3]);
}
