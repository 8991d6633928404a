using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>From 17 to 96 units in six vectors, which overlap as needed, so no branch depends on the length.</summary>
/// <remarks>Bytes are widened as they are loaded, so both forms of an ASCII name give the same, and neither is copied.</remarks>
internal readonly struct Stripe
{
    public const int MaxLength = 6 * Block;

    private const int Block = 16;

    private static readonly Vector256<uint> Pad0 = Draw(), Pad1 = Draw(), Pad2 = Draw(), Pad3 = Draw(), Pad4 = Draw(), Pad5 = Draw();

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
        return new(Load(name, 0), Load(name, step), Load(name, 2 * step), Load(name, last - 2 * step), Load(name, last - step), Load(name, last));
    }

    /// <summary>The digest of a name of several stripes.</summary>
    public static Vector128<byte> DigestOfMany(ReadOnlySpan<char> name, Vector128<ulong> mask)
    {
        // Every stripe has the same pads, so what came before is scrambled. Otherwise stripes could change places.
        Vector128<ulong> before = Vector128<ulong>.Zero;
        for (int start = 0; start < name.Length - MaxLength; start += MaxLength)
            before = Vector128.CreateScalar(KeyedHash.Of((before + Of(name.Slice(start, MaxLength)).Sum()).AsByte()));

        return NameKey.Digest(before + Of(name[^MaxLength..]).Sum(), name.Length, mask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Digest(int length, Vector128<ulong> mask) => NameKey.Digest(Sum(), length, mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored, int length)
    {
        if (stored.Length != length)
            return false;

        Stripe other = Of(Unchecked.Prefix(stored, length));
        return (_a ^ other._a | _b ^ other._b | _c ^ other._c | _d ^ other._d | _e ^ other._e | _f ^ other._f) == Vector256<uint>.Zero;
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
    private Vector128<ulong> Sum()
    {
        Vector256<ulong> front = NameKey.Products(_a + Pad0) + NameKey.Products(_b + Pad1) + NameKey.Products(_c + Pad2);
        Vector256<ulong> back = NameKey.Products(_d + Pad3) + NameKey.Products(_e + Pad4) + NameKey.Products(_f + Pad5);
        Vector256<ulong> all = front + back;
        return all.GetLower() + all.GetUpper();
    }

    private static Vector256<uint> Draw() => Vector256.Create(Secrets.DrawVector(), Secrets.DrawVector());
}
