using System.Buffers;

namespace Nomen.Tests;

/// <summary>One buffer of a sequence.</summary>
internal sealed class Segment : ReadOnlySequenceSegment<byte>
{
    public Segment(ReadOnlyMemory<byte> memory, long index, Segment next) => (Memory, RunningIndex, Next) = (memory, index, next);
}
