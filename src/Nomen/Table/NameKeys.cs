using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nomen.Table;

/// <summary>A name being looked up, loaded once for both hashing and comparing.</summary>
/// <remarks>
/// The length and the processor alone choose the kind of key, so a name has one hash in whichever form it arrives.
/// </remarks>
internal interface INameKey
{
    uint Hash { get; }

    bool Matches(string stored);
}

/// <summary>Up to 16 units in one vector. Lengths vary at random in real text, and this key never branches on one.</summary>
internal readonly struct PaddedKey(Vector256<ushort> units, int length) : INameKey
{
    public uint Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NameHash.Of(units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored) => stored.Length == length && CodeUnits.LoadPadded(CodeUnits.Prefix(stored, length)) == units;
}

/// <summary>From 4 to 16 units in four registers, for processors without masked loads.</summary>
internal readonly struct SmallKey((ulong A, ulong B, ulong C, ulong D) units, int length) : INameKey
{
    public uint Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NameHash.Of(units.A, units.B, units.C, units.D, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored)
    {
        if (stored.Length != length)
            return false;

        var (a, b, c, d) = CodeUnits.LoadSmall(CodeUnits.Prefix(stored, length));
        return (a ^ units.A | b ^ units.B | c ^ units.C | d ^ units.D) == 0;
    }
}

/// <summary>Up to 3 units in one register, for processors without masked loads.</summary>
internal readonly struct TinyKey(ulong units, int length) : INameKey
{
    public uint Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NameHash.Of(units, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored) => stored.Length == length && CodeUnits.LoadTiny(CodeUnits.Prefix(stored, length)) == units;
}

/// <summary>More than 16 units, read in place.</summary>
internal readonly ref struct LongKey<TUnit>(ReadOnlySpan<TUnit> name) : INameKey where TUnit : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _name = name;

    public uint Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NameHash.OfLong(_name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(string stored)
    {
        if (stored.Length != _name.Length)
            return false;

        var other = CodeUnits.Prefix(stored, _name.Length);
        int last = _name.Length - 16;
        var difference = Difference(other, last);
        for (int index = 0; index < last; index += 16)
            difference |= Difference(other, index);

        return difference == Vector128<ulong>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<ulong> Difference(ReadOnlySpan<char> other, int index) =>
        CodeUnits.Load8(_name, index) ^ CodeUnits.Load8(other, index) | CodeUnits.Load8(_name, index + 8) ^ CodeUnits.Load8(other, index + 8);
}
