using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Finds the roots of a thread that a dump caught in the middle of its work.</summary>
/// <remarks>
/// The runtime knows a thread's references only at the points where it would stop for a collection, and elsewhere reports
/// none. So any word in the registers or on the stack that points into an object is taken to hold it.
/// </remarks>
internal static class RunningThread
{
    private const int ContextSize = 4096, MaxStack = 1 << 20;

    public static IEnumerable<ulong> MayHold(ClrThread thread)
    {
        ClrHeap heap = thread.Runtime.Heap;
        IDataReader dump = thread.Runtime.DataTarget.DataReader;
        byte[] registers = new byte[ContextSize];
        dump.GetThreadContext(thread.OSThreadId, contextFlags: uint.MaxValue, registers);

        // Only on Windows does ClrMD know where a stack ends. Elsewhere, reading stops at the gap that follows it.
        ulong top = StackPointerIn(registers, dump.Architecture);
        byte[] stack = new byte[thread.StackBase > top ? Math.Min(thread.StackBase - top, MaxStack) : MaxStack];
        int read = dump.Read(top, stack);

        return
            from word in WordsIn(registers, dump.PointerSize).Union(WordsIn(stack.AsSpan(0, read), dump.PointerSize))
            where heap.GetSegmentByAddress(word) is not null
            let around = heap.FindPreviousObjectOnSegment(word + 1)
            where around.IsValid && !around.IsFree && word < around.Address + around.Size
            select around.Address;
    }

    private static ulong StackPointerIn(byte[] registers, Architecture architecture) => architecture switch
    {
        Architecture.X64 => MemoryMarshal.Read<AMD64Context>(registers).Rsp,
        Architecture.Arm64 => MemoryMarshal.Read<Arm64Context>(registers).Sp,
        Architecture.X86 => MemoryMarshal.Read<X86Context>(registers).Esp,
        Architecture.Arm => MemoryMarshal.Read<ArmContext>(registers).Sp,
        _ => 0,
    };

    private static ulong[] WordsIn(ReadOnlySpan<byte> bytes, int pointerSize) => pointerSize == 8
        ? MemoryMarshal.Cast<byte, ulong>(bytes).ToArray()
        : Array.ConvertAll(MemoryMarshal.Cast<byte, uint>(bytes).ToArray(), word => (ulong)word);
}
