using System.Runtime.CompilerServices;
using Nomen.Table;
using Nomen.Text;

namespace Nomen.Sharing;

/// <summary>The shared strings' door to the table. Any text may pass, and only bytes can be invalid.</summary>
internal static class Sharer
{
    public static readonly WeakTable<HeldString> Table = IdleSweeper.NewTable<HeldString>();

    private static readonly TableMetrics Metrics = new(Table.Measure, static () =>
    [
        new("nomen.strings.live", "{string}", "Shared strings that have not been collected.", each => each.Living),
        new("nomen.strings.reclaimed", "{string}", "Shared strings collected so far.", each => each.Reclaimed, OnlyGrows: true),
        new("nomen.strings.table.memory", "By", "Slots and handles, without the strings.", each => each.Bytes),
    ]);

    /// <summary>The shared string with this text. If there is none, the string itself becomes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Share(this WeakTable<HeldString> table, string text) =>
        HeldString.Cast(table.Guess(text)) ?? table.Miss(text, existing: text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Share(this WeakTable<HeldString> table, ReadOnlySpan<char> text) =>
        HeldString.Cast(table.Guess(text)) ?? table.Miss(text, existing: null);

    /// <exception cref="ArgumentException">The bytes are not UTF-8.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Share(this WeakTable<HeldString> table, ReadOnlySpan<byte> utf8) =>
        HeldString.Cast(table.Guess(utf8)) ?? table.Decode(utf8);

    /// <summary>Finds a shared string, and adds none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? Find(this WeakTable<HeldString> table, ReadOnlySpan<char> text) =>
        HeldString.Cast(table.Guess(text) ?? table.Search(text));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Miss(this WeakTable<HeldString> table, ReadOnlySpan<char> text, string? existing)
    {
        Metrics.EnsureOffered();
        return (string)(table.Search(text) ?? table.GetOrAdd(existing ?? text.ToString()));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Decode(this WeakTable<HeldString> table, ReadOnlySpan<byte> utf8)
    {
        var text = new Utf8Text(utf8, stackalloc char[Utf8Text.StackSize]);
        string shared = text.IsValid ? table.Share(text.Chars) : throw new ArgumentException($"The text is {text.Fault}.", nameof(utf8));
        text.Release();
        return shared;
    }
}
