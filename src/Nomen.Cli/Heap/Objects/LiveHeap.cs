using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Finds the objects that a collection would keep, by following references from the roots.</summary>
internal sealed class LiveHeap
{
    private readonly ClrHeap _heap;
    private readonly DumpMemory _memory;
    private readonly ByType<TypeShape> _shapes;
    private readonly MemoryRange[] _segments;
    private MemoryRange _latestSegment;
    private bool _areLivingKnown;

    public LiveHeap(DumpFile dump, UserAssemblies users)
    {
        (Dump, Users, _heap) = (dump, users, dump.Runtime.Heap);
        _memory = new(dump);
        _shapes = new(_memory, Describe);
        _segments = [.. _heap.Segments.Select(segment => segment.ObjectRange).OrderBy(range => range.Start)];
        Marks = new(_memory.PointerSize);
        Roots = new(dump, _memory, users);
        BytesWithGarbage = _segments.Sum(range => (long)range.Length);
    }

    public DumpFile Dump { get; }

    public UserAssemblies Users { get; }

    public Marks Marks { get; }

    public Roots Roots { get; }

    public long BytesWithGarbage { get; }

    /// <summary>The size of the objects that are marked so far.</summary>
    public long Bytes { get; private set; }

    /// <summary>The shape of a marked object. One thread may ask at a time.</summary>
    public TypeShape? ShapeOf(ulong address) => _shapes.Of(address);

    public void MarkLiving()
    {
        foreach (ulong root in Roots.Objects)
            Reach(root, Mark.None);

        foreach (StaticRoot each in Roots.Statics)
            Reach(each.Value, Mark.Held);

        Follow(dependents: null);

        // These come late, as one that is really garbage may have stale references.
        foreach (ulong root in Roots.Likely)
            Reach(root, Mark.None);

        Follow(dependents: null);

        // A weak table's value lives if its key does. Most keys are found by now; the others are watched for.
        foreach (Handle entry in Roots.Dependents.Where(entry => IsLive(entry.Key)))
            Reach(entry.Target, Mark.None);

        Follow(Roots.Dependents.Where(entry => !IsLive(entry.Key)).ToLookup(entry => entry.Key, entry => entry.Target));
        _areLivingKnown = true;
    }

    /// <summary>Counts the remaining objects as living too. Their references may be stale, so they are not followed.</summary>
    public void MarkGarbage()
    {
        foreach (ClrObject each in _heap.EnumerateObjects())
        {
            if (!each.IsFree && !IsLive(each.Address) && _shapes.Of(each.Address) is { } shape && Fits(each.Address, shape))
                Marks.Add(each.Address, shape.Marks);
        }

        Bytes = BytesWithGarbage;
    }

    /// <summary>Whether a marked string starts here. A reference in garbage may lead to what is no string any more.</summary>
    public bool HasString(ulong address) => (Marks[address] & (Mark.Text | Mark.HasReferences)) == Mark.Text;

    private bool IsLive(ulong address) => (Marks[address] & Mark.Live) != 0;

    // ClrMD learns the type of an array's elements only from an array, not from its method table.
    private TypeShape? Describe(ulong address)
    {
        if (_heap.GetObjectType(address) is not { IsFree: false } type)
            return null;

        // An object keeps its assembly loaded, and with that its statics.
        if (type.IsCollectible && type.LoaderAllocatorHandle != 0 && !_areLivingKnown)
            Reach(_memory.Pointer(type.LoaderAllocatorHandle), Mark.None);

        return new(type, Users, _memory.PointerSize);
    }

    private void Follow(ILookup<ulong, ulong>? dependents)
    {
        while (Marks.TryTake(out ulong address))
        {
            if (_shapes.Of(address) is { } shape)
                Read(address, shape);

            if (dependents is { Count: > 0 })
            {
                foreach (ulong value in dependents[address])
                    Reach(value, Mark.None);
            }
        }
    }

    private void Read(ulong address, TypeShape shape)
    {
        uint count = shape.CountIn(address, _memory);
        if (!Fits(address, shape))
            return;

        Marks.Add(address, shape.Marks);
        Bytes += shape.SizeOf(count);
        if (shape.Slots.Length == 0)
            return;

        for (ulong start = address + shape.Start; count > 0; count--, start += shape.Stride)
        {
            foreach (Slot slot in shape.Slots)
                Reach(_memory.Pointer(start + slot.Offset), slot.IsMember ? Mark.Held : Mark.None);
        }
    }

    private void Reach(ulong address, Mark mark)
    {
        bool isAligned = (address & (_memory.PointerSize - 1)) == 0;
        if (address != 0 && isAligned && (Marks.HasAnyNear(address) || IsInHeap(address, _memory.PointerSize)))
            Marks.Reach(address, mark);
    }

    // An object's size counts the header of the next.
    private bool Fits(ulong address, TypeShape shape) =>
        shape.Stride == 0 || IsInHeap(address, (ulong)shape.SizeOf(_memory.LengthOf(address)) - _memory.PointerSize);

    // A damaged dump may have any number for a reference or a length.
    private bool IsInHeap(ulong address, ulong length)
    {
        if (!_latestSegment.Contains(address))
            _latestSegment = SegmentAround(address);

        return _latestSegment.Contains(address) && length <= _latestSegment.End - address;
    }

    private MemoryRange SegmentAround(ulong address)
    {
        var (low, high) = (0, _segments.Length - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _segments[middle].Start <= address ? (middle, high) : (low, middle - 1);
        }

        return _segments[low];
    }
}
