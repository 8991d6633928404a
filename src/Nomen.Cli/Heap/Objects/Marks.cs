using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap.Objects;

/// <summary>What is known of an object without reading it.</summary>
[Flags]
internal enum Mark : byte
{
    None = 0,

    /// <summary>It starts in the second word of its pair.</summary>
    Odd = 1,

    Live = 2,

    /// <summary>Its references are still to be followed. Once all are, the walk for owners uses this for what it has read.</summary>
    Busy = 4,

    /// <summary>A string or a symbol.</summary>
    Text = 8,

    HasReferences = 16,

    /// <summary>All its references are in fields that the user declared.</summary>
    Own = 32,

    /// <summary>A library's object that is worth finding again: it has the user's fields inside, or is a cache or Nomen's own.</summary>
    Landmark = 64,

    /// <summary>A field that the user declared refers to it.</summary>
    Held = 128,
}

/// <summary>A byte for each object. No two objects start within a pair of words, so that is a sixteenth of the heap.</summary>
/// <remarks>
/// Waiting objects are taken a block at a time, so that the pages of the dump are read in order, whatever the order of
/// the references. Once nothing is added any more, several threads may read.
/// </remarks>
internal sealed class Marks(uint pointerSize)
{
    private const int BlockShift = 12, BlockLength = 1 << BlockShift, GroupLength = BlockLength / 64, Recent = 1 << 15;

    private readonly int _wordShift = BitOperations.Log2(pointerSize);
    private readonly Dictionary<ulong, Block> _blocks = [];
    private readonly Block?[] _recent = new Block?[Recent];
    private readonly Queue<Block> _waiting = [];
    private Block? _current;

    public Mark this[ulong address]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ulong word = address >> _wordShift;
            Mark mark = Find(word / 2 / BlockLength)?.Marks[word / 2 % BlockLength] ?? Mark.None;

            // A stale reference in garbage may lead to the word beside an object, and a damaged one anywhere.
            bool isItsStart = (mark & Mark.Odd) == (Mark)(word % 2) && word << _wordShift == address;
            return isItsStart ? mark : Mark.None;
        }
    }

    /// <summary>Whether marking this address would take no more memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAnyNear(ulong address) => Find((address >> _wordShift) / 2 / BlockLength) is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ulong address, Mark mark)
    {
        ulong word = address >> _wordShift;
        BlockOf(word).Marks[word / 2 % BlockLength] |= mark | (Mark)(word % 2);
    }

    /// <summary>Adds a mark, and has the object wait for <see cref="TryTake"/> unless it is known to live.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reach(ulong address, Mark mark)
    {
        ulong word = address >> _wordShift;
        Block block = BlockOf(word);
        int index = (int)(word / 2 % BlockLength);
        Mark before = block.Marks[index];
        if ((before & Mark.Live) != 0)
        {
            block.Marks[index] = before | mark;
            return;
        }

        block.Marks[index] = before | mark | Mark.Live | Mark.Busy | (Mark)(word % 2);
        if (block.WaitingGroups == 0 && block != _current)
            _waiting.Enqueue(block);

        block.WaitingGroups |= 1UL << (index / GroupLength);
    }

    public bool TryTake(out ulong address)
    {
        while (_current is { WaitingGroups: not 0 } || _waiting.TryDequeue(out _current))
        {
            Block block = _current!;
            int group = BitOperations.TrailingZeroCount(block.WaitingGroups);
            if (IndexOfBusy(block.Marks.AsSpan(group * GroupLength, GroupLength)) is >= 0 and int found)
            {
                int index = (group * GroupLength) + found;
                block.Marks[index] &= ~Mark.Busy;
                address = AddressOf(block, index);
                return true;
            }

            block.WaitingGroups &= block.WaitingGroups - 1;
        }

        address = 0;
        return false;
    }

    /// <summary>The objects that have one mark and not another when their turn comes, by address.</summary>
    public IEnumerable<ulong> With(Mark wanted, Mark without = Mark.None)
    {
        foreach (Block block in _blocks.Values.OrderBy(block => block.Number))
        {
            for (int index = 0; (index = Next(block.Marks, index, wanted, without)) >= 0; index++)
                yield return AddressOf(block, index);
        }
    }

    private static int IndexOfBusy(ReadOnlySpan<Mark> group) => Next(group, 0, Mark.Busy, Mark.None);

    // Looks at eight marks at a time.
    private static int Next(ReadOnlySpan<Mark> marks, int index, Mark wanted, Mark without)
    {
        const ulong EachByte = 0x0101010101010101;
        ReadOnlySpan<ulong> eights = MemoryMarshal.Cast<Mark, ulong>(marks);
        while (index < marks.Length)
        {
            if ((eights[index / 8] & (EachByte * (byte)wanted)) == 0)
                index = (index | 7) + 1;
            else if ((marks[index] & (wanted | without)) == wanted)
                return index;
            else
                index++;
        }

        return -1;
    }

    private ulong AddressOf(Block block, int index)
    {
        ulong pair = (block.Number * BlockLength) + (uint)index;
        return ((pair * 2) + (byte)(block.Marks[index] & Mark.Odd)) << _wordShift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockOf(ulong word)
    {
        ulong number = word / 2 / BlockLength;
        return Find(number) ?? (_blocks[number] = new(number));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block? Find(ulong number)
    {
        Block? block = _recent[number % Recent];
        if (block?.Number != number)
            _recent[number % Recent] = block = _blocks.GetValueOrDefault(number);

        return block;
    }

    private sealed class Block(ulong number)
    {
        public ulong Number { get; } = number;

        public Mark[] Marks { get; } = new Mark[BlockLength];

        /// <summary>A bit for each group of marks in which an object may be waiting.</summary>
        public ulong WaitingGroups { get; set; }
    }
}
