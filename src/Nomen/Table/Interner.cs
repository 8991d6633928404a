using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Nomen.Text;

namespace Nomen.Table;

/// <summary>The table's front door: takes names in each input form, and keeps invalid ones out.</summary>
/// <remarks>
/// Only valid names are stored, so a hit proves that the input is valid. All checks but the length wait for a miss.
/// </remarks>
internal static class Interner
{
    public const int DefaultMaxNameLength = 65_536;
    private const int StackChars = 256;

    /// <summary>The limit in code points.</summary>
    public static int MaxNameLength { get; set; } = DefaultMaxNameLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, string name) => table.LookupShort(name.AsSpan()) ?? table.InternRest(name, name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, ReadOnlySpan<char> name) => table.LookupShort(name) ?? table.InternRest(name, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, ReadOnlySpan<byte> name) => table.LookupShort(name) ?? table.InternRest(name);

    /// <summary>Finds a symbol, and never creates one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol? Lookup(this WeakTable table, ReadOnlySpan<char> name) =>
        name.Length <= MaxNameLength || !IsTooLong(name) ? table.Find(name) : null;

    /// <summary>Finds a symbol, and never creates one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol? Lookup(this WeakTable table, ReadOnlySpan<byte> name) =>
        (name.Length <= MaxNameLength ? table.Find(name) : null)
        ?? (name.Length <= MaxNameLength && Ascii.IsValid(name) ? null : table.Decode(name, create: false));

    public static bool IsValid(ReadOnlySpan<char> name) => !IsTooLong(name) && CodePoints.IndexOfLoneSurrogate(name) < 0;

    public static bool IsValid(ReadOnlySpan<byte> name) =>
        name.Length / 4 <= MaxNameLength && Utf8.IsValid(name) && (name.Length <= MaxNameLength || CodePoints.Count(name) <= MaxNameLength);

    // The common case makes no call, so it saves no registers. All else is one tail call away.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? LookupShort<TUnit>(this WeakTable table, ReadOnlySpan<TUnit> name) where TUnit : unmanaged =>
        WeakTable.IsShort(name.Length) && name.Length <= MaxNameLength ? table.FindShort(name) : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol InternRest(this WeakTable table, ReadOnlySpan<char> name, string? existing)
    {
        if (name.Length > MaxNameLength && IsTooLong(name))
            throw TooLong(name.Length, "chars", nameof(name));

        return table.Find(name) ?? table.InternOfAnyLength(existing ?? name.ToString());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol InternRest(this WeakTable table, ReadOnlySpan<byte> name) =>
        (name.Length <= MaxNameLength ? table.Find(name) : null) ?? table.Decode(name, create: true)!;

    // A code point takes at most two chars, so a huge input is refused without being read.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsTooLong(ReadOnlySpan<char> name) =>
        name.Length > MaxNameLength && (name.Length / 2 > MaxNameLength || CodePoints.Count(name) > MaxNameLength);

    /// <summary>Interns a name without regard to <see cref="MaxNameLength"/>.</summary>
    public static Symbol InternOfAnyLength(this WeakTable table, string name)
    {
        if (Ascii.IsValid(name))
            return table.GetOrAdd(name, name.Length, isAscii: true);

        if (CodePoints.IndexOfLoneSurrogate(name) is >= 0 and int offset)
        {
            throw new ArgumentException(
                $"The name has a lone surrogate, U+{(int)name[offset]:X4}, at offset {offset}; a symbol's name is Unicode text.", nameof(name));
        }

        return table.GetOrAdd(name, CodePoints.Count(name), isAscii: false);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? Decode(this WeakTable table, ReadOnlySpan<byte> name, bool create)
    {
        if (name.Length / 4 > MaxNameLength)
            return create ? throw TooLong(name.Length, "bytes", nameof(name)) : null;

        char[]? rented = name.Length > StackChars ? ArrayPool<char>.Shared.Rent(name.Length) : null;
        Span<char> chars = rented ?? stackalloc char[StackChars];
        try
        {
            if (Utf8.ToUtf16(name, chars, out int offset, out int length, replaceInvalidSequences: false) == OperationStatus.Done)
                return create ? table.Intern(chars[..length]) : table.Lookup(chars[..length]);

            return create
                ? throw new ArgumentException($"The name is not valid UTF-8: byte 0x{name[offset]:X2} at offset {offset} starts no character.", nameof(name))
                : null;
        }
        finally
        {
            if (rented is not null)
                ArrayPool<char>.Shared.Return(rented);
        }
    }

    private static ArgumentException TooLong(int length, string units, string parameter) => new(
        $"The name ({length} {units}) passes SymbolTable.MaxNameLength at code point offset {MaxNameLength}; keep such text as a string, or raise the limit.",
        parameter);
}
