using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>
/// Reads chars or bytes as UTF-16 code units, several at a time. Bytes are widened as they are loaded, so one
/// piece of code hashes and compares both forms of an ASCII name, and neither is copied.
/// </summary>
/// <remarks>
/// All unchecked reads of the table are in this file. <c>TUnit</c> is <see cref="char"/> or <see cref="byte"/>,
/// and the JIT compiles each without the other's branch.
/// </remarks>
internal static class CodeUnits
{
    /// <summary>Whether this processor can load and hash a <see cref="PaddedKey"/>. A constant to the JIT.</summary>
    public static bool CanLoadPadded => Avx512BW.VL.IsSupported && Aes.IsSupported;

    /// <summary>The start of a string that the caller knows to be long enough.</summary>
    /// <remarks>With the sought length rather than the string's, work that depends on it is done once, and early.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Prefix(string text, int length) => MemoryMarshal.CreateReadOnlySpan(in text.GetPinnableReference(), length);

    /// <summary>Loads a name of up to 16 units, followed by zeros.</summary>
    /// <remarks>The processor neither reads nor faults on lanes outside the mask.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector256<ushort> LoadPadded<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged
    {
        fixed (TUnit* start = &MemoryMarshal.GetReference(name))
        {
            if (typeof(TUnit) == typeof(char))
            {
                var charMask = Vector256.LessThan(Vector256<ushort>.Indices, Vector256.Create((ushort)name.Length));
                return Avx512BW.VL.MaskLoad((ushort*)start, charMask, Vector256<ushort>.Zero);
            }

            var byteMask = Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)name.Length));
            return Avx2.ConvertToVector256Int16(Avx512BW.VL.MaskLoad((byte*)start, byteMask, Vector128<byte>.Zero)).AsUInt16();
        }
    }

    /// <summary>Loads all of a name of fewer than four units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LoadTiny<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged =>
        name.IsEmpty ? 0 : Load1(name, 0) | Load1(name, name.Length >> 1) << 16 | Load1(name, name.Length - 1) << 32;

    /// <summary>Loads all of a name of 4 to 16 units with four loads that overlap as needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong A, ulong B, ulong C, ulong D) LoadSmall<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged
    {
        int last = name.Length - 4;
        int inset = name.Length >> 3 << 2;
        return (Load4(name, 0), Load4(name, inset), Load4(name, last - inset), Load4(name, last));
    }

    /// <summary>Loads eight units. The caller ensures that they lie within the name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Load8<TUnit>(ReadOnlySpan<TUnit> name, int index) where TUnit : unmanaged =>
        typeof(TUnit) == typeof(byte)
            ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(Read<TUnit, ulong>(name, index)).AsByte()).AsUInt64()
            : Read<TUnit, Vector128<ulong>>(name, index);

    /// <summary>Loads four units. The caller ensures that they lie within the name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Load4<TUnit>(ReadOnlySpan<TUnit> name, int index) where TUnit : unmanaged =>
        typeof(TUnit) == typeof(byte)
            ? Vector128.WidenLower(Vector128.CreateScalarUnsafe(Read<TUnit, uint>(name, index)).AsByte()).AsUInt64().ToScalar()
            : Read<TUnit, ulong>(name, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Load1<TUnit>(ReadOnlySpan<TUnit> name, int index) where TUnit : unmanaged =>
        typeof(TUnit) == typeof(byte) ? Read<TUnit, byte>(name, index) : Read<TUnit, ushort>(name, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read<TUnit, T>(ReadOnlySpan<TUnit> name, int index) where TUnit : unmanaged where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(name), (uint)index)));
}
