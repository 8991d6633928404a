using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Nomen.Sharing;

/// <summary>The first pass of <see cref="SharedString.ShareAll"/>: finds the objects that may hold strings, and changes nothing.</summary>
/// <remarks>
/// A string that is a key by reference in one place must keep its identity in every other, or the key could no longer
/// be found. So nothing is swapped until all such strings are known.
/// </remarks>
[RequiresUnreferencedCode("It finds fields by reflection.")]
[RequiresDynamicCode("It emits methods.")]
internal sealed class Survey : SlotVisitor
{
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<object> _pending = [], _byReference = [];
    private Layout _lastLayout = Layout.Of(typeof(object));
    private object? _lastSoundComparer;
    private bool _isPinning;

    /// <summary>The objects whose slots may hold strings. One that holds nothing else may be here several times.</summary>
    public List<object> Holders { get; } = [];

    /// <summary>The strings that must stay as they are.</summary>
    public HashSet<object> Pinned { get; } = new(ReferenceEqualityComparer.Instance);

    public static Survey Of(object root)
    {
        var survey = new Survey();
        survey.Consider(root);
        survey.FindHolders();
        survey.FindPinned();
        return survey;
    }

    /// <summary>Neighbours mostly have one type, so the last layout is kept at hand.</summary>
    public Layout LayoutOf(object target) => target.GetType() == _lastLayout.Type ? _lastLayout : _lastLayout = Layout.Of(target.GetType());

    public override void Visit(ref object? slot)
    {
        object? value = Volatile.Read(ref slot);
        if (value is null)
            return;

        if (_isPinning)
            ConsiderPinning(value);
        else if (value is not string)
            Consider(value);
    }

    private void Consider(object target)
    {
        Layout layout = LayoutOf(target);

        // A record of strings and numbers closes no cycle, and a second visit is cheaper than remembering the first.
        bool isLeaf = layout.Access == Access.Open && !layout.MayHoldObjects && !layout.Type.IsArray;
        if (isLeaf && layout.MayHoldStrings)
            Holders.Add(target);
        else if ((layout.MayHoldObjects || layout.MayHoldStrings) && _seen.Add(target))
            _pending.Push(target);
    }

    private void FindHolders()
    {
        while (_pending.TryPop(out object? target))
        {
            Layout layout = LayoutOf(target);
            if (layout.Access == Access.ByReference || HasUnsoundComparer(target, layout))
            {
                _byReference.Push(target);
                continue;
            }

            if (layout.MayHoldStrings)
                Holders.Add(target);

            if (layout.MayHoldObjects)
                layout.Visit(target, this);
        }
    }

    private bool HasUnsoundComparer(object target, Layout layout)
    {
        foreach (Func<object, object?> get in layout.Comparers)
        {
            if (get(target) is not { } comparer || comparer == _lastSoundComparer)
                continue;

            if (!KeyComparers.ComparesByValue(comparer))
                return true;

            _lastSoundComparer = comparer;
        }

        return false;
    }

    private void FindPinned()
    {
        _isPinning = true;
        _seen.Clear();
        while (_byReference.TryPop(out object? target))
        {
            LayoutOf(target).Visit(target, this);

            // A weak table has its keys in handles, not in fields. Its enumerator is safe beside writers.
            if (target.GetType().Name == "ConditionalWeakTable`2")
            {
                foreach (object entry in (IEnumerable)target)
                    ConsiderPinning(entry);
            }
        }
    }

    // This stays inside the collection or the document, and does not follow its values into the user's objects.
    private void ConsiderPinning(object value)
    {
        if (value is string)
            Pinned.Add(value);
        else if (LayoutOf(value) is { IsCollectionPart: true } or { Access: Access.ByReference } && _seen.Add(value))
            _byReference.Push(value);
    }
}
