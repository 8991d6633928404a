using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Nomen.Table;
using Nomen.Text;

namespace Nomen;

/// <summary>The symbols' door to the table: takes names in each input form, and keeps invalid ones out.</summary>
/// <remarks>
/// Only valid names are stored, so a hit proves that the input is valid. All checks but the length wait for a miss.
/// </remarks>
internal static class Interner
{
    public const int DefaultMaxNameLength = 65_536;

    /// <summary>The limit in code points.</summary>
    public static int MaxNameLength { get; set; } = DefaultMaxNameLength;

    public static bool IsValid(ReadOnlySpan<char> name) => !IsTooLong(name) && CodePoints.IndexOfLoneSurrogate(name) < 0;

    public static bool IsValid(ReadOnlySpan<byte> name) =>
        name.Length / 4 <= MaxNameLength && Utf8.IsValid(name) && (name.Length <= MaxNameLength || CodePoints.Count(name) <= MaxNameLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable<HeldSymbol> table, string name) =>
        table.Hit(name) ?? table.Miss(name, create: true, existing: name)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable<HeldSymbol> table, ReadOnlySpan<char> name) =>
        table.Hit(name) ?? table.Miss(name, create: true, existing: null)!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol Intern(this WeakTable<HeldSymbol> table, ReadOnlySpan<byte> name) =>
        table.Hit(name) ?? table.Decode(name, create: true)!;

    /// <summary>Finds a symbol, and creates none for the name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol? Lookup(this WeakTable<HeldSymbol> table, ReadOnlySpan<char> name) =>
        table.Hit(name) ?? table.Miss(name, create: false, existing: null);

    /// <inheritdoc cref="Lookup(WeakTable{HeldSymbol}, ReadOnlySpan{char})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol? Lookup(this WeakTable<HeldSymbol> table, ReadOnlySpan<byte> name) =>
        table.Hit(name) ?? table.Decode(name, create: false);

    /// <summary>Interns a name without regard to <see cref="MaxNameLength"/>.</summary>
    public static Symbol InternOfAnyLength(this WeakTable<HeldSymbol> table, string name)
    {
        SymbolTable.Metrics.EnsureOffered();
        if (CodePoints.IndexOfLoneSurrogate(name) is >= 0 and int offset)
        {
            throw new ArgumentException(
                $"The name has a lone surrogate, U+{(int)name[offset]:X4}, at offset {offset}; a symbol's name is Unicode text.",
                nameof(name));
        }

        return (Symbol)table.GetOrAdd(name);
    }

    // A name with no more units than the limit has no more code points either. A longer one is left to Miss.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? Hit(this WeakTable<HeldSymbol> table, ReadOnlySpan<char> name) =>
        name.Length <= MaxNameLength ? HeldSymbol.Cast(table.Guess(name)) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? Hit(this WeakTable<HeldSymbol> table, ReadOnlySpan<byte> name) =>
        name.Length <= MaxNameLength ? HeldSymbol.Cast(table.Guess(name)) : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? Miss(this WeakTable<HeldSymbol> table, ReadOnlySpan<char> name, bool create, string? existing)
    {
        if (IsTooLong(name))
            return create ? throw TooLong(name.Length, "chars", nameof(name)) : null;

        LoadedLiterals.Intern();
        return (Symbol?)table.Search(name) ?? (create ? table.InternOfAnyLength(existing ?? name.ToString()) : null);
    }

    // A code point takes at most two chars, so a huge input is refused without being read.
    private static bool IsTooLong(ReadOnlySpan<char> name) =>
        name.Length > MaxNameLength && (name.Length / 2 > MaxNameLength || CodePoints.Count(name) > MaxNameLength);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Symbol? Decode(this WeakTable<HeldSymbol> table, ReadOnlySpan<byte> name, bool create)
    {
        if (name.Length / 4 > MaxNameLength)
            return create ? throw TooLong(name.Length, "bytes", nameof(name)) : null;

        var text = new Utf8Text(name, stackalloc char[Utf8Text.StackSize]);
        if (!text.IsValid)
            return create ? throw new ArgumentException($"The name is {text.Fault}.", nameof(name)) : null;

        Symbol? symbol = table.Hit(text.Chars) ?? table.Miss(text.Chars, create, existing: null);
        text.Release();
        return symbol;
    }

    private static ArgumentException TooLong(int length, string units, string parameter) => new(
        $"The name ({length} {units}) passes SymbolTable.MaxNameLength at code point offset {MaxNameLength}; "
            + "keep such text as a string, or raise the limit.",
        parameter);
}
