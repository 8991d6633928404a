using System.Collections;
using System.Reflection;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>A handle that keeps an object alive.</summary>
/// <param name="Target">The object.</param>
/// <param name="Key">For the entry of a weak table, the object that must live for the target to; otherwise zero.</param>
internal readonly record struct Handle(ulong Target, ulong Key)
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ClrHandleKind[] Keeping =
    [
        ClrHandleKind.Strong, ClrHandleKind.Pinned, ClrHandleKind.AsyncPinned, ClrHandleKind.SizedRef, ClrHandleKind.RefCounted,
        ClrHandleKind.Dependent,
    ];

    // Each symbol and shared string has a weak handle, and ClrMD's list of all handles takes five seconds and hundreds of
    // megabytes for a million. The runtime can list some kinds only, but that is not public. The tool ships with its copy
    // of ClrMD, so it can rely on it.
    public static IEnumerable<Handle> AllOf(ClrRuntime runtime, DumpMemory memory)
    {
        object sos = Get(Call(runtime, "GetDacRuntime")!, "_sos");
        using var list = (IDisposable?)Call(sos, "EnumerateHandles", Keeping);
        foreach (object data in list is null ? Array.Empty<object>() : (IEnumerable)Call(list, "ReadHandles")!)
        {
            ulong target = memory.Pointer(AddressIn(data, "Handle", memory));
            var kind = (ClrHandleKind)(uint)Get(data, "Type");
            if (kind == ClrHandleKind.Dependent)
            {
                if (target != 0)
                    yield return new(AddressIn(data, "Secondary", memory), Key: target);
            }
            else if (kind != ClrHandleKind.RefCounted || (uint)Get(data, "RefCount") > 0)
            {
                yield return new(target, Key: 0);
            }
        }
    }

    // An address is a struct around one number, whose sign is extended in a 32-bit process.
    private static ulong AddressIn(object data, string field, DumpMemory memory)
    {
        object address = Get(data, field);
        object number = address.GetType().GetFields(Any).Single().GetValue(address)!;
        ulong bits = number is long signed ? (ulong)signed : (ulong)number;
        return memory.PointerSize == 8 ? bits : (uint)bits;
    }

    private static object Get(object owner, string field) => owner.GetType().GetField(field, Any)!.GetValue(owner)!;

    private static object? Call(object owner, string method, params object[] arguments) =>
        owner.GetType().GetMethod(method, Any, Type.GetTypeArray(arguments))!.Invoke(owner, arguments);
}
