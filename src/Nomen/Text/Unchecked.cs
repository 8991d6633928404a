using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Text;

/// <summary>Reads and writes without a bounds check. Each caller says why its own stay inside.</summary>
internal static class Unchecked
{
    /// <summary>The start of a string that is at least this long.</summary>
    /// <remarks>With the sought length rather than the string's, work that depends on it is done once, and early.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Prefix(string text, int length) =>
        MemoryMarshal.CreateReadOnlySpan(in text.GetPinnableReference(), length);

    /// <summary>An element that is within its array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(T[] array, nuint index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    /// <summary>Reads a value that starts at an index and ends within the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<TUnit, T>(ReadOnlySpan<TUnit> units, nuint index) where TUnit : unmanaged where T : unmanaged =>
        Unsafe.ReadUnaligned<T>(ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(units), index)));

    /// <summary>Writes four bytes that start at an index and end within the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<byte> bytes, nuint index, uint value) =>
        Unsafe.WriteUnaligned(ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), index), value);
}
