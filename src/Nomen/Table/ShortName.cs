using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Nomen.Text;

namespace Nomen.Table;

/// <summary>A name of up to 16 chars in four words. Which char goes where depends only on the length.</summary>
internal readonly record struct ShortName(ulong A, ulong B, ulong C, ulong D)
{
    public const int MaxLength = 16;

    // A constant that is multiplied by this stands in each of a word's four chars.
    private const ulong EachChar = 0x0001_0001_0001_0001;

    public bool IsAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((A | B | C | D) & (0xFF80 * EachChar)) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ShortName Of(ReadOnlySpan<char> name)
    {
        if (name.Length < 4)
            return new(Tiny(MemoryMarshal.Cast<char, ushort>(name)), 0, 0, 0);

        var (inset, last) = Quarters.Of(name.Length);
        return new(
            Unchecked.Read<char, ulong>(name, 0),
            Unchecked.Read<char, ulong>(name, inset),
            Unchecked.Read<char, ulong>(name, last - inset),
            Unchecked.Read<char, ulong>(name, last));
    }

    /// <summary>Gives a name's exact key, if it has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryExactKey(ReadOnlySpan<char> name, out NameKey key)
    {
        key = default;
        if (name.Length > MaxLength)
            return false;

        ShortName words = Of(name);
        key = words.ExactKey(name.Length);
        return words.IsAscii;
    }

    /// <summary>Gives bytes the exact key that their chars would have, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryExactKey(ReadOnlySpan<byte> name, out NameKey key)
    {
        key = default;
        if (name.Length > MaxLength || !BitConverter.IsLittleEndian)
            return false;

        ulong low, high;
        if (name.Length < 4)
        {
            (low, high) = (Tiny(name), 0);
        }
        else
        {
            var (inset, last) = Quarters.Of(name.Length);
            Vector128<byte> quarters = Vector128.Create(
                Unchecked.Read<byte, uint>(name, 0),
                Unchecked.Read<byte, uint>(name, inset),
                Unchecked.Read<byte, uint>(name, last - inset),
                Unchecked.Read<byte, uint>(name, last)).AsByte();

            // Two quarters take turns in each word, as they do in ExactKey.
            var turns = Vector128.Create((byte)0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15);
            Vector128<ulong> woven = Vector128.Shuffle(quarters, turns).AsUInt64();
            (low, high) = (woven[0], woven[1]);
        }

        key = NameKey.Exact(low, high, name.Length);
        return ((low | high) & (0x8080 * EachChar)) == 0;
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
        Vector128<ushort> front = Vector128.Create(pairs.A, pairs.B).AsUInt16(), back = Vector128.Create(pairs.C, pairs.D).AsUInt16();
        if ((Faults(front) | Faults(back)) != Vector128<ushort>.Zero)
            return false;

        Vector128<ulong> first = Decode(front).AsUInt64(), second = Decode(back).AsUInt64();
        name = new(first[0], first[1], second[0], second[1]);
        return true;
    }

    /// <summary>The key of an ASCII name. Every other byte of its chars is zero, so two words fit into one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NameKey ExactKey(int length) => NameKey.Exact(A | (B << 8), C | (D << 8), length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored, int length)
    {
        if (stored.Length != length)
            return false;

        ShortName other = Of(Unchecked.Prefix(stored, length));
        return ((A ^ other.A) | (B ^ other.B) | (C ^ other.C) | (D ^ other.D)) == 0;
    }

    // The first, the middle and the last are all of up to three units.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Tiny<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged, IBinaryInteger<TUnit>
    {
        if (name.IsEmpty)
            return 0;

        nuint length = (uint)name.Length;
        ulong first = ulong.CreateTruncating(Unchecked.Read<TUnit, TUnit>(name, 0));
        ulong middle = ulong.CreateTruncating(Unchecked.Read<TUnit, TUnit>(name, length / 2));
        ulong last = ulong.CreateTruncating(Unchecked.Read<TUnit, TUnit>(name, length - 1));
        return first | (middle << 16) | (last << 32);
    }

    // A pair is 110xxxxx 10yyyyyy, with the first byte low.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Decode(Vector128<ushort> pairs) =>
        ((pairs & Vector128.Create((ushort)0x1F)) << 6) | ((pairs >> 8) & Vector128.Create((ushort)0x3F));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Faults(Vector128<ushort> pairs)
    {
        Vector128<ushort> wrongMarkers = (pairs & Vector128.Create((ushort)0xC0E0)) ^ Vector128.Create((ushort)0x80C0);
        Vector128<ushort> overlong = Vector128.Equals(pairs & Vector128.Create((ushort)0x1E), Vector128<ushort>.Zero);
        return wrongMarkers | overlong;
    }
}
