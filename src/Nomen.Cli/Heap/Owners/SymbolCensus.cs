using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Objects;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Counts the symbols of a process, whichever release of Nomen it has.</summary>
internal static class SymbolCensus
{
    public const int ManySymbols = 1_000;

    // Where each release marks a symbol as immortal, the newest first.
    private static readonly (string Field, uint Flag)[] ImmortalFlags =
        [("_idHighAndFlags", 1u << 26), ("_lengthAndFlags", 1u << 31), ("<IsImmortal>k__BackingField", 1)];

    /// <returns>Null if there is no symbol.</returns>
    public static SymbolReport? Of(LiveHeap heap, OwnerCensus owners)
    {
        DumpMemory memory = owners.Memory;
        (long Living, long Immortal, long TableBytes, long NameBytes) sum = default;
        var flags = new ByType<SymbolFields>(memory, address => FieldsOf(heap.ShapeOf(address)!));
        foreach (ulong address in heap.Marks.With(Mark.Landmark))
        {
            if (heap.ShapeOf(address) is not { } shape)
                continue;

            if (shape.Name == TypeShape.SymbolType && flags.Of(address) is { } fields)
            {
                bool isImmortal = (memory.BitsAt(address + fields.Flags) & fields.Immortal) != 0;
                sum.Living++;
                sum.Immortal += isImmortal ? 1 : 0;
                ulong name = memory.Pointer(address + fields.Name);
                sum.NameBytes += heap.HasString(name) ? HeapCost.OfString((int)memory.LengthOf(name)) : 0;

                // The object, its weak handle, and its place among the immortal.
                sum.TableBytes += shape.SizeOf(0) + (memory.PointerSize * (isImmortal ? 2 : 1));
            }
            else if (shape.Name == TypeShape.TableType && !TypeNames.Full(shape.Type).Contains("HeldString", StringComparison.Ordinal))
            {
                sum.TableBytes += BytesOfParts(heap.Dump.Runtime.Heap.GetObject(address), []);
            }
        }

        return sum.Living == 0 ? null : new(sum.Living, sum.Immortal, sum.TableBytes, sum.NameBytes, [.. Unrepeated(owners)]);
    }

    private static IEnumerable<SymbolHolder> Unrepeated(OwnerCensus owners) =>
        from each in owners.Symbols
        where each.Key.Start is not null && each.Value.Unrepeated >= ManySymbols
        orderby each.Value.Unrepeated descending, each.Key.Path
        select new SymbolHolder(each.Key.Path, each.Value.Symbols, each.Value.Unrepeated);

    private static SymbolFields? FieldsOf(TypeShape symbol)
    {
        ClrInstanceField? name = symbol.Type.GetFieldByName("<Name>k__BackingField");
        return (
            from known in ImmortalFlags
            let flags = symbol.Type.GetFieldByName(known.Field)
            where name is not null && flags is not null
            select new SymbolFields(symbol.Start + (uint)name!.Offset, symbol.Start + (uint)flags.Offset, known.Flag)).FirstOrDefault();
    }

    private static long BytesOfParts(ClrObject part, HashSet<ulong> seen)
    {
        bool isPart = part.Type is { } type && (type.IsArray || TypeNames.StartsWith(type, "Nomen.Table."));
        if (!isPart || !seen.Add(part.Address))
            return 0;

        return (long)part.Size + part.EnumerateReferences(considerDependantHandles: false).Sum(inner => BytesOfParts(inner, seen));
    }

    private sealed record SymbolFields(uint Name, uint Flags, uint Immortal);
}
