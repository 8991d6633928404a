using System.Runtime.CompilerServices;
using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Reads each marked object once, and reports each reference to a string or a symbol with its place.</summary>
/// <remarks>
/// A library's object belongs to the first member that leads to it. No way down passes through the user's objects, or
/// through what another member holds itself, so that member is a nearest one.
/// </remarks>
internal sealed class OwnerWalk
{
    // Linked lists and trees are followed in a loop from this depth on.
    private const int MaxRecursion = 48;

    // Of the user's objects in one place, the first few are looked at, and then a sample. The interval is prime, as
    // lists of several types often have a pattern.
    private const int FirstLooks = 8, SampleInterval = 61;

    private readonly LiveHeap _heap;
    private readonly Marks _marks;
    private readonly DumpMemory _memory;
    private readonly Places _places;
    private readonly ReferenceSpool _found;
    private readonly Routes _planner;
    private readonly ByType<Route> _routes;
    private readonly Stack<(ulong Address, Route Route, Way Way)> _deep = [];
    private int _depth;

    public OwnerWalk(LiveHeap heap, DumpMemory memory, Places places, ReferenceSpool found)
    {
        (_heap, _marks, _memory, _places, _found) = (heap, heap.Marks, memory, places, found);
        _planner = new(heap.Users, places);
        _routes = new(memory, address => heap.ShapeOf(address) is { } shape ? _planner.Of(shape) : null);
    }

    private enum Manner
    {
        Shown,

        /// <summary>In an array of keys.</summary>
        Keys,

        /// <summary>In the collections of a library's object.</summary>
        Hidden,

        /// <summary>In what no member leads to, where each object keeps only its own collections.</summary>
        Unowned,
    }

    /// <summary>The size of the objects that were read so far.</summary>
    public long Done { get; private set; }

    public void Run()
    {
        foreach (StaticRoot root in _heap.Roots.Statics)
            Follow(root.Value, new(Visit(_planner.StartOf(root))), mayTakeHeld: true);

        ReadAll(Mark.Own, _ => true);
        foreach (LocalRoot root in _heap.Roots.Locals)
            FollowLocal(root);

        ReadAll(Mark.Landmark, _ => true);

        // An object before a list, and a list before an array, so that each gets its own.
        ReadAll(Mark.HasReferences, route => !route.IsCollection);
        ReadAll(Mark.HasReferences, route => route.Shape.Stride == 0);
        ReadAll(Mark.HasReferences, _ => true);
    }

    private static Place Visit(Place place)
    {
        place.Visits++;
        return place;
    }

    private void FollowLocal(LocalRoot root)
    {
        const Mark Taken = Mark.Busy | Mark.Held | Mark.Text;
        if ((_marks[root.Value] & (Mark.HasReferences | Taken)) == Mark.HasReferences && _routes.Of(root.Value) is { } route)
            Follow(root.Value, new(Visit(_planner.StartOf(root, route.Shape.Type))), mayTakeHeld: false);
    }

    private void ReadAll(Mark kind, Func<Route, bool> isWanted)
    {
        (Route? Route, Way Way) latest = default;
        foreach (ulong address in _marks.With(kind, without: Mark.Busy))
        {
            if (_routes.Of(address) is not { } route || !isWanted(route))
                continue;

            if (!ReferenceEquals(route, latest.Route))
                latest = (route, WayWithoutMember(route));

            Visit(latest.Way.Place);
            Enter(address, route, latest.Way);
        }
    }

    private Way WayWithoutMember(Route route)
    {
        if (route.Shape.Name == TypeShape.CacheType)
            return new(_planner.StartOfCache());

        string name = route.Shape.Type.IsArray ? TypeNames.Full(route.Shape.Type) : TypeNames.InSource(route.Shape.Type);
        return new(_places.Scope(name), Manner.Unowned);
    }

    private void Follow(ulong address, Way way, bool mayTakeHeld)
    {
        Mark mark = _marks[address];
        if ((mark & Mark.Text) != 0)
        {
            way.Place.References++;
            _found.Add(address, way.Place.Number);
        }
        else if ((mark & Mark.Own) != 0)
        {
            NoteHolder(way.Place, address);
        }
        else if ((mark & (Mark.HasReferences | Mark.Busy)) == Mark.HasReferences && (mayTakeHeld || (mark & Mark.Held) == 0))
        {
            if (_routes.Of(address) is { } route && (way.Manner == Manner.Unowned ? route.IsCollection : route.Passage != Passage.End))
                Enter(address, route, way);
        }
    }

    private void NoteHolder(Place place, ulong address)
    {
        long number = ++place.OwnObjects;
        if ((number <= FirstLooks || number % SampleInterval == 0) && _routes.Of(address)?.Type is { } type)
            place.Holds(type, number <= FirstLooks ? 1 : SampleInterval);
    }

    private void Enter(ulong address, Route route, Way way)
    {
        _marks.Add(address, Mark.Busy);
        if (_depth == MaxRecursion)
        {
            _deep.Push((address, route, way));
            return;
        }

        _depth++;
        Read(address, route, way);
        while (_depth == 1 && _deep.TryPop(out var next))
            Read(next.Address, next.Route, next.Way);

        _depth--;
    }

    private void Read(ulong address, Route route, Way way)
    {
        TypeShape shape = route.Shape;
        uint count = shape.CountIn(address, _memory);
        Done += shape.SizeOf(count);
        if (route.Type is { } type && (shape.Marks & Mark.Own) == 0)
            way.Place.Holds(type, count);

        for (ulong start = address + shape.Start; count > 0; count--, start += shape.Stride)
        {
            foreach (Step step in route.Steps)
            {
                ulong value = _memory.Pointer(start + step.Offset);
                if (value != 0)
                    Take(step, start, value, way);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Step step, ulong start, ulong value, Way way)
    {
        if (step.IsDeadEnd && (_marks[value] & Mark.Text) == 0)
            return;

        way = Begin(step, way);
        bool isShown = !way.Place.IsClosed && !(way.Manner == Manner.Hidden && step.IsInCollection);
        if (isShown && step.Lead == Lead.Row && TryReadRow(step, start, value, way.Place))
            return;

        if (isShown)
            way = Lengthen(step, start, way);

        Follow(value, way, step.IsMember);
    }

    // A path starts afresh at whatever the user's code can name.
    private Way Begin(Step step, Way way)
    {
        if (step.Start is { } start)
        {
            way = new(Visit(start));
        }
        else if (step.Captured is { } variable)
        {
            Place holder = way.Place.Start is null ? _places.Scope(variable.Scope) : way.Place;
            way = new(Visit(_places.Named(holder, $" (captured {variable.Expression})", variable)));
        }
        else if (step.Door is { } door)
        {
            way = PastDoor(door, way);
        }

        return step.Closes ? way with { Place = _places.Closed(way.Place) } : way;
    }

    // Only a member that holds the task itself can be followed by the property.
    private Way PastDoor(string property, Way way)
    {
        Place before = way.Place is { Label: "", Parent: { } parent } ? parent : way.Place;
        return before.Origin is { } origin
            ? new(Visit(_places.Named(before, property, new(origin.Expression + property, origin.Scope))))
            : way with { Place = _places.Closed(way.Place) };
    }

    private Way Lengthen(Step step, ulong start, Way way)
    {
        Place place = way.Place;
        way = step.Lead switch
        {
            Lead.Element => new(_places.Below(place, way.Manner == Manner.Keys ? Places.Keys : Places.Element)),
            Lead.Key => new(_places.Below(place, Places.Keys)),
            Lead.KeyArray => new(place, Manner.Keys),
            Lead.Keyed => new(PlaceForKey(place, _memory.Pointer(start + step.KeyOffset), KeyKind.DictionaryKey)),
            Lead.Column => new(PlaceForKey(place, _memory.Pointer(start + step.KeyOffset), KeyKind.Column)),
            Lead.Hidden => new(place, Manner.Hidden),
            _ => new(place, step.IsInCollection ? way.Manner : Manner.Shown),
        };
        return step.Suffix.Length == 0 ? way : new(_places.Below(way.Place, step.Suffix));
    }

    private Place PlaceForKey(Place place, ulong key, KeyKind kind)
    {
        bool isName = !place.HasTooManyKeys && _heap.HasString(key) && _memory.LengthOf(key) <= Places.MaxKeyLength;
        return isName ? Visit(_places.Keyed(place, _memory.CharsOf(key, Places.MaxKeyLength), kind)) : _places.Below(place, Places.Element);
    }

    private bool TryReadRow(Step step, ulong start, ulong values, Place place)
    {
        ulong keys = _memory.Pointer(start + step.KeyOffset);
        foreach (string field in step.KeyFields.AsSpan(1))
            keys = RouteOf(keys)?.OffsetOf(field) is { } offset ? _memory.Pointer(keys + offset) : 0;

        if (RouteOf(keys) is not { IsPlainArray: true } || RouteOf(values) is not { IsPlainArray: true, Shape: var shape })
            return false;

        if ((_marks[values] & (Mark.Busy | Mark.Held)) != 0)
            return false;

        _marks.Add(values, Mark.Busy);
        uint named = _memory.LengthOf(keys), count = _memory.LengthOf(values);
        for (uint i = 0; i < count; i++)
        {
            ulong offset = shape.Start + ((ulong)i * shape.Stride);
            ulong key = i < named ? _memory.Pointer(keys + offset) : 0;
            if (_memory.Pointer(values + offset) is not 0 and ulong value)
                Follow(value, new(PlaceForKey(place, key, KeyKind.DictionaryKey)), mayTakeHeld: false);
        }

        return true;
    }

    private Route? RouteOf(ulong address) => (_marks[address] & Mark.HasReferences) == 0 ? null : _routes.Of(address);

    private readonly record struct Way(Place Place, Manner Manner = Manner.Shown);
}
