using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    // One comparison tells that a name is both short and within the limit.
    private static int _shortLimit = ShortName.MaxLength;

    /// <summary>The limit in code points.</summary>
    public static int MaxNameLength
    {
        get;
        set => (field, _shortLimit) = (value, Math.Min(value, ShortName.MaxLength));
    } = DefaultMaxNameLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, string name) => table.Find(name, create: true, existing: name)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, ReadOnlySpan<char> name) => table.Find(name, create: true, existing: null)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable table, ReadOnlySpan<byte> name) => table.Find(name, create: true)!;

    /// <summary>Finds a symbol, and never creates one.</summary>
    public static Symbol? Lookup(this WeakTable table, ReadOnlySpan<char> name) => table.Find(name, create: false, existing: null);

    /// <summary>Finds a symbol, and never creates one.</summary>
    public static Symbol? Lookup(this WeakTable table, ReadOnlySpan<byte> name) => table.Find(name, create: false);

    public static bool IsValid(ReadOnlySpan<char> name) => !IsTooLong(name) && CodePoints.IndexOfLoneSurrogate(name) < 0;

    public static bool IsValid(ReadOnlySpan<byte> name) =>
        name.Length / 4 <= MaxNameLength && Utf8.IsValid(name) && (name.Length <= MaxNameLength || CodePoints.Count(name) <= MaxNameLength);

    /// <summary>Interns a name without regard to <see cref="MaxNameLength"/>.</summary>
    public static Symbol InternOfAnyLength(this WeakTable table, string name)
    {
        TableMetrics.EnsureOffered();
        if (Ascii.IsValid(name))
            return table.GetOrAdd(name, name.Length, isAscii: true);

        if (CodePoints.IndexOfLoneSurrogate(name) is >= 0 and int offset)
        {
            throw new ArgumentException(
                $"The name has a lone surrogate, U+{(int)name[offset]:X4}, at offset {offset}; a symbol's name is Unicode text.", nameof(name));
        }

        return table.GetOrAdd(name, CodePoints.Count(name), isAscii: false);
    }

    // A hit on a short ASCII name makes no call, so it saves no registers. All else is one tail call away.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? Find(this WeakTable table, ReadOnlySpan<char> name, bool create, string? existing)
    {
        if (name.Length > _shortLimit)
            return table.FindLong(name, create, existing);

        var loaded = ShortName.Of(name);
        if (!loaded.IsAscii)
            return table.FindShort(name, create, existing);

        return table.Guess(loaded.ExactKey(name.Length)) ?? table.FindRest(name, create, existing);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? FindShort(this WeakTable table, ReadOnlySpan<char> name, bool create, string? existing) =>
        table.Guess(ShortName.Of(name), name.Length) ?? table.FindRest(name, create, existing);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? FindLong(this WeakTable table, ReadOnlySpan<char> name, bool create, string? existing) =>
        (IsStripe(name.Length) ? table.Guess(Stripe.Of(name), name.Length) : null) ?? table.FindRest(name, create, existing);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? FindRest(this WeakTable table, ReadOnlySpan<char> name, bool create, string? existing)
    {
        if (IsTooLong(name))
            return create ? throw TooLong(name.Length, "chars", nameof(name)) : null;

        return table.Search(name) ?? (create ? table.InternOfAnyLength(existing ?? name.ToString()) : null);
    }

    // Bytes that are not ASCII are never looked for as they are. They are decoded first, in registers if that can be.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? Find(this WeakTable table, ReadOnlySpan<byte> name, bool create)
    {
        if (name is [>= 0x80, ..])
            return table.FindPairs(name, create);

        if (name.Length > _shortLimit)
            return table.FindLong(name, create);

        Vector128<byte> bytes = ShortName.BytesOf(name);
        bool isAscii = (bytes & Vector128.Create((byte)0x80)) == Vector128<byte>.Zero;
        return (isAscii ? table.Guess(NameKey.Exact(bytes, name.Length)) : null) ?? table.Decode(name, create);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? FindPairs(this WeakTable table, ReadOnlySpan<byte> name, bool create) =>
        name.Length <= MaxNameLength && ShortName.TryDecodePairs(name, out ShortName chars) && table.Guess(chars, name.Length / 2) is { } symbol
            ? symbol
            : table.Decode(name, create);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? FindLong(this WeakTable table, ReadOnlySpan<byte> name, bool create) =>
        IsStripe(name.Length) && Stripe.Of(name) is { IsAscii: true } stripe && table.Guess(stripe, name.Length) is { } symbol
            ? symbol
            : table.Decode(name, create);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsStripe(int length) => length is > ShortName.MaxLength and <= Stripe.MaxLength && length <= MaxNameLength;

    // A code point takes at most two chars, so a huge input is refused without being read.
    private static bool IsTooLong(ReadOnlySpan<char> name) =>
        name.Length > MaxNameLength && (name.Length / 2 > MaxNameLength || CodePoints.Count(name) > MaxNameLength);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? Decode(this WeakTable table, ReadOnlySpan<byte> name, bool create)
    {
        if (name.Length / 4 > MaxNameLength)
            return create ? throw TooLong(name.Length, "bytes", nameof(name)) : null;

        // After an error the array is left to the collector, which spares every hit a finally block.
        char[]? rented = name.Length > StackChars ? ArrayPool<char>.Shared.Rent(name.Length) : null;
        Span<char> chars = rented ?? stackalloc char[StackChars];
        if (Utf8.ToUtf16(name, chars, out int offset, out int length, replaceInvalidSequences: false) != OperationStatus.Done)
            return create ? throw NotUtf8(name, offset) : null;

        Symbol? symbol = table.Find(chars[..length], create, existing: null);
        if (rented is not null)
            ArrayPool<char>.Shared.Return(rented);

        return symbol;
    }

    private static ArgumentException NotUtf8(ReadOnlySpan<byte> name, int offset) =>
        new($"The name is not valid UTF-8: byte 0x{name[offset]:X2} at offset {offset} starts no character.", nameof(name));

    private static ArgumentException TooLong(int length, string units, string parameter) => new(
        $"The name ({length} {units}) passes SymbolTable.MaxNameLength at code point offset {MaxNameLength}; keep such text as a string, or raise the limit.",
        parameter);
}
