using System.Diagnostics.CodeAnalysis;

namespace Nomen.Sharing;

/// <summary>The second pass of <see cref="SharedString.ShareAll"/>: puts shared strings in place of duplicates.</summary>
internal sealed class Swapper(HashSet<object> pinned) : SlotVisitor
{
    // Text that was met as one object so far. It enters the table only when a second object has it.
    private readonly HashSet<string> _single = [];
    private readonly List<string> _replaced = [];

    [RequiresUnreferencedCode("It finds fields by reflection.")]
    [RequiresDynamicCode("It emits methods.")]
    public static ShareAllResult Share(Survey survey)
    {
        var swapper = new Swapper(survey.Pinned);
        foreach (object holder in survey.Holders)
            survey.LayoutOf(holder).Visit(holder, swapper);

        return new(swapper._replaced.Count, StringSizes.OfDistinct(swapper._replaced));
    }

    public override void Visit(ref object? slot)
    {
        if (Volatile.Read(ref slot) is not string text)
            return;

        string shared = Sharer.Table.Find(text) ?? ShareIfRepeated(text);
        if (ReferenceEquals(shared, text) || (pinned.Count > 0 && pinned.Contains(text)))
            return;

        // If another thread has written the slot since, its value stays.
        if (ReferenceEquals(Interlocked.CompareExchange(ref slot, shared, text), text))
            _replaced.Add(text);
    }

    // The first object becomes the shared one, so the slots that were passed before need no second visit.
    private string ShareIfRepeated(string text)
    {
        if (_single.Add(text))
            return text;

        _single.TryGetValue(text, out string? first);
        return ReferenceEquals(first, text) ? text : Sharer.Table.Share(first!);
    }
}
