using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Fields;

/// <summary>Goes through the marked objects once, and reports each reference to a string with the field that it counts for.</summary>
/// <remarks>A collection is read when the first field that holds it is met. Those that no field holds are read last.</remarks>
internal sealed class ReferenceFinder(LiveHeap heap, DumpMemory memory, Holders holders, ReferenceSpool found)
{
    // Linked lists and trees are followed in a loop from this depth on.
    private const int MaxRecursion = 64;

    private readonly ClrRuntime _runtime = heap.Dump.Runtime;
    private readonly AddressSet _claimed = new(memory.PointerSize), _collections = new(memory.PointerSize);
    private readonly Stack<(ulong Address, TypeLayout Layout, int Owner)> _deep = [];

    private readonly ByType<TypeLayout> _layouts =
        new(memory, address => heap.Dump.Runtime.Heap.GetObjectType(address) is { } type ? new(type, holders, memory.PointerSize) : null);

    public void Run()
    {
        ClaimStaticCollections();
        foreach (ulong address in heap.Marks.With(Mark.HasReferences))
        {
            if (_layouts.Of(address) is not { Slots: [_, ..] } layout)
                continue;

            if (layout.IsCollection)
                _collections.Add(address);
            else
                Read(address, layout, owner: 0, depth: 0);
        }

        // Lists before arrays, so that a list gets its own array.
        ClaimUnowned(arrays: false);
        ClaimUnowned(arrays: true);
    }

    private void ClaimStaticCollections()
    {
        // Listing types is slow, and most are the framework's, whose statics nobody can change.
        string framework = Path.GetDirectoryName(_runtime.ClrInfo.ModuleInfo.FileName) + Path.DirectorySeparatorChar;
        foreach (ClrModule module in _runtime.EnumerateModules().Where(module => !IsIn(framework, module)))
        {
            IEnumerable<ClrStaticField> fields = module.EnumerateTypesWithStaticFields().SelectMany(type => type.StaticFields);
            foreach (ClrStaticField field in fields.Where(field => field.IsObjectReference))
            {
                if (field.GetAddress(module.AppDomain) is not 0 and ulong place && memory.Pointer(place) is not 0 and ulong value)
                    ClaimStatic(field, value);
            }
        }
    }

    // A self-contained program has its own assemblies beside the framework's.
    private static bool IsIn(string framework, ClrModule module) =>
        module.Name?.StartsWith($"{framework}System.", StringComparison.Ordinal) == true;

    private void ClaimStatic(ClrStaticField field, ulong value)
    {
        if ((heap.Marks[value] & Mark.HasReferences) != 0 && _layouts.Of(value) is { IsCollection: true } layout)
            Claim(value, layout, holders.NumberOf(TypeLayout.PathOf(field)), depth: 0);
    }

    private void ClaimUnowned(bool arrays)
    {
        foreach (ulong address in _collections.All())
        {
            if (_layouts.Of(address) is { } layout && (layout.Stride > 0) == arrays && _claimed.Add(address))
                Read(address, layout, holders.NumberOf(layout.Name), depth: 0);
        }
    }

    private void Claim(ulong address, TypeLayout layout, int owner, int depth)
    {
        if (layout.Slots.Length == 0 || !_claimed.Add(address))
            return;

        if (depth < MaxRecursion)
            Read(address, layout, owner, depth + 1);
        else
            _deep.Push((address, layout, owner));
    }

    private void Read(ulong address, TypeLayout layout, int owner, int depth)
    {
        uint count = layout.Stride == 0 ? 1 : memory.LengthOf(address);
        for (ulong start = address + layout.Start; count > 0; count--, start += layout.Stride)
        {
            foreach (FieldSlot slot in layout.Slots)
            {
                ulong value = memory.Pointer(start + slot.Offset);
                if (value == 0)
                    continue;

                int holder = (slot.Holder == Holders.Owner ? owner : slot.Holder) | (slot.IsKey ? 1 : 0);
                Mark mark = slot.IsString ? Mark.Text : heap.Marks[value];
                if ((mark & Mark.Text) != 0)
                    found.Add(value, holder);
                else if ((mark & Mark.HasReferences) != 0 && _layouts.Of(value) is { IsCollection: true } inner)
                    Claim(value, inner, holder, depth);
            }
        }

        while (depth == 0 && _deep.TryPop(out var next))
            Read(next.Address, next.Layout, next.Owner, depth: 1);
    }
}
