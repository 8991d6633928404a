using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>What a static field holds. A thread static has one value for each thread, and a struct is in a box.</summary>
internal readonly record struct StaticRoot(ClrField Field, ulong Value)
{
    // In a method table, the module's address follows the parent's.
    private const uint RowOffset = 8, ParentOffset = 16, RowMask = 0xFFFFFF;

    /// <summary>The user's statics, and the thread statics of all. Handles hold the others, but since .NET 9 not these.</summary>
    public static IEnumerable<StaticRoot> AllOf(ClrRuntime runtime, ClrThread[] threads, DumpMemory memory, UserAssemblies users)
    {
        IEnumerable<ClrType> declared = runtime.EnumerateModules().SelectMany(module => module.EnumerateTypesWithStaticFields());
        bool IsUsers(ClrType type) => users.Has(type) && !TypeNames.IsGenerated(type);
        ClrType[] types = [.. declared.Where(type => IsUsers(type) || !type.ThreadStaticFields.IsEmpty)];
        return
            from type in types.Union(InstancesOf([.. types.Where(TypeNames.IsGeneric)], runtime, memory))
            from place in PlacesIn(type, threads)
            where place.Address != 0
            let value = memory.Pointer(place.Address)
            where value != 0
            select new StaticRoot(place.Field, value);
    }

    private static IEnumerable<(ClrField Field, ulong Address)> PlacesIn(ClrType type, ClrThread[] threads) =>
    [
        .. from field in type.StaticFields
           where !field.IsPrimitive
           select (field, field.GetAddress(type.Module.AppDomain)),
        .. from field in type.ThreadStaticFields
           where !field.IsPrimitive
           from thread in threads
           select (field, field.GetAddress(thread)),
    ];

    // Cache<Order> has statics of its own, but the runtime lists only Cache<T>. So the memory that holds method tables is
    // searched for those that name the module, and the runtime is asked whether each really is one.
    private static IEnumerable<ClrType> InstancesOf(ClrType[] generics, ClrRuntime runtime, DumpMemory memory)
    {
        if (generics.Length == 0)
            yield break;

        HashSet<(ulong Module, uint Row)> wanted = [.. generics.Select(type => (type.Module.Address, (uint)type.MetadataToken & RowMask))];
        HashSet<ulong> modules = [.. wanted.Select(each => each.Module)];
        foreach (ClrNativeHeapInfo heap in runtime.EnumerateClrNativeHeaps().Where(heap => heap.Kind == NativeHeapKind.HighFrequencyHeap))
        {
            for (ulong table = heap.MemoryRange.Start; table < heap.MemoryRange.End; table += memory.PointerSize)
            {
                ulong module = memory.Pointer(table + ParentOffset + memory.PointerSize);
                if (module == 0 || !modules.Contains(module))
                    continue;

                // The type's row in the metadata has three bytes since .NET 9, and had two before.
                uint word = memory.BitsAt(table + RowOffset);
                bool mayBeWanted = wanted.Contains((module, word >> 8)) || wanted.Contains((module, word >> 16));
                if (mayBeWanted && runtime.GetTypeByMethodTable(table) is { } type && generics.Any(generic => IsInstance(type, generic)))
                    yield return type;
            }
        }
    }

    private static bool IsInstance(ClrType type, ClrType generic) =>
        type.Module == generic.Module && type.MetadataToken == generic.MetadataToken;
}
