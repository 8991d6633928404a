using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>A name of up to 16 chars in two vectors. Which char goes where depends only on the length.</summary>
/// <remarks>
/// Lengths vary at random in real text, so a branch on one is often mispredicted. Four loads that overlap as needed
/// cover every length from 4 to 16 without one, and measured faster than one masked load of AVX-512.
/// </remarks>
internal readonly struct ShortName(Vector128<ushort> front, Vector128<ushort> back)
{
    public const int MaxLength = 16;

    private static readonly Vector128<uint> Pad0 = Secrets.DrawVector(), Pad1 = Secrets.DrawVector();

    private readonly Vector128<ushort> _front = front, _back = back;

    public bool IsAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((_front | _back) & Vector128.Create((ushort)0xFF80)) == Vector128<ushort>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortName Of(ReadOnlySpan<char> name)
    {
        if (name.Length < 4)
            return new(Vector128.CreateScalar(Tiny(MemoryMarshal.Cast<char, ushort>(name))).AsUInt16(), Vector128<ushort>.Zero);

        // As doubles, the words go straight into the vectors.
        var (inset, last) = Quarters(name.Length);
        return new(
            Vector128.Create(Unchecked.Read<char, double>(name, 0), Unchecked.Read<char, double>(name, inset)).AsUInt16(),
            Vector128.Create(Unchecked.Read<char, double>(name, last - inset), Unchecked.Read<char, double>(name, last)).AsUInt16());
    }

    /// <summary>Loads up to 16 bytes, each where its char would be in an exact key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> BytesOf(ReadOnlySpan<byte> name)
    {
        if (name.Length < 4)
            return Vector128.CreateScalar(Tiny(name)).AsByte();

        var (inset, last) = Quarters(name.Length);
        return Vector128.Create(
            Unchecked.Read<byte, uint>(name, 0),
            Unchecked.Read<byte, uint>(name, inset),
            Unchecked.Read<byte, uint>(name, last - inset),
            Unchecked.Read<byte, uint>(name, last)).AsByte();
    }

    /// <summary>Decodes 4 to 16 characters that all take two bytes, as words in Cyrillic, Greek, Hebrew and Arabic do.</summary>
    /// <remarks>Each pair of bytes becomes one char where it stands, so nothing goes through memory.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDecodePairs(ReadOnlySpan<byte> utf8, out ShortName name)
    {
        name = default;
        if (utf8.Length % 2 != 0 || utf8.Length is < 8 or > 2 * MaxLength || !BitConverter.IsLittleEndian)
            return false;

        ShortName pairs = Of(MemoryMarshal.Cast<byte, char>(utf8));
        name = new(Decode(pairs._front), Decode(pairs._back));
        return (Faults(pairs._front) | Faults(pairs._back)) == Vector128<ushort>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> ExactKey(int length) =>
        NameKey.Exact(Sse2.IsSupported ? Sse2.PackUnsignedSaturate(_front.AsInt16(), _back.AsInt16()) : Vector128.Narrow(_front, _back), length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Digest(int length, Vector128<ulong> mask) =>
        NameKey.Digest(NameKey.Products(_front.AsUInt32() + Pad0) + NameKey.Products(_back.AsUInt32() + Pad1), length, mask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored, int length)
    {
        if (stored.Length != length)
            return false;

        ShortName other = Of(Unchecked.Prefix(stored, length));
        return (_front ^ other._front | _back ^ other._back) == Vector128<ushort>.Zero;
    }

    // The loads are of four units, at 0, inset, last - inset and last.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (nuint Inset, nuint Last) Quarters(int length) => ((nuint)(uint)length >> 3 << 2, (nuint)(uint)length - 4);

    // The first, the middle and the last are all of up to three units.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tiny(ReadOnlySpan<ushort> name) => name.IsEmpty ? 0 : name[0] | (ulong)name[name.Length >> 1] << 16 | (ulong)name[^1] << 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Tiny(ReadOnlySpan<byte> name) => name.IsEmpty ? 0 : name[0] | name[name.Length >> 1] << 8 | name[^1] << 16;

    // A pair is 110xxxxx 10yyyyyy, with the first byte low.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Decode(Vector128<ushort> pairs) =>
        (pairs & Vector128.Create((ushort)0x1F)) << 6 | pairs >> 8 & Vector128.Create((ushort)0x3F);

    // Wrong marker bits, or a character that should have taken one byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Faults(Vector128<ushort> pairs) =>
        pairs & Vector128.Create((ushort)0xC0E0) ^ Vector128.Create((ushort)0x80C0)
        | Vector128.Equals(pairs & Vector128.Create((ushort)0x1E), Vector128<ushort>.Zero);
}
