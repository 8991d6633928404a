using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Finds the roots of a thread that a dump caught in the middle of its work.</summary>
/// <remarks>
/// The runtime knows a thread's references only at the points where it would stop for a collection, and elsewhere reports
/// none. So any word in the registers or on the stack that points into an object is taken to hold it.
/// </remarks>
internal static class RunningThread
{
    private const int ContextSize = 4096, MaxStack = 1 << 20;

    public static IEnumerable<ulong> MayHold(ClrThread thread, DumpMemory memory)
    {
        ClrHeap heap = thread.Runtime.Heap;
        ulong[] registers = RegistersOf(thread, memory.PointerSize);

        // One of the registers is the stack pointer, and the lowest that lies in the stack is at or below it.
        var stack = new MemoryRange(Math.Min(thread.StackLimit, thread.StackBase), thread.StackBase);
        ulong top = registers.Where(stack.Contains).DefaultIfEmpty(stack.End).Min() / memory.PointerSize * memory.PointerSize;
        HashSet<ulong> words = [.. registers];
        for (ulong place = top; place < Math.Min(stack.End, top + MaxStack); place += memory.PointerSize)
            words.Add(memory.Pointer(place));

        return
            from word in words
            where heap.GetSegmentByAddress(word) is not null
            let around = heap.FindPreviousObjectOnSegment(word + 1)
            where around.IsValid && !around.IsFree && word < around.Address + around.Size
            select around.Address;
    }

    private static ulong[] RegistersOf(ClrThread thread, uint pointerSize)
    {
        byte[] context = new byte[ContextSize];
        thread.Runtime.DataTarget.DataReader.GetThreadContext(thread.OSThreadId, contextFlags: uint.MaxValue, context);
        return pointerSize == 8
            ? MemoryMarshal.Cast<byte, ulong>(context).ToArray()
            : Array.ConvertAll(MemoryMarshal.Cast<byte, uint>(context).ToArray(), word => (ulong)word);
    }
}
