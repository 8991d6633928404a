using System.Numerics;

namespace Nomen.Cli.Heap.Fields;

/// <summary>A set of objects, at one bit for each word of the parts of the heap that have any.</summary>
internal sealed class AddressSet(uint alignment)
{
    private const int WordsInBlock = 256;

    private readonly Dictionary<ulong, ulong[]> _blocks = [];

    /// <returns>False if it was there already.</returns>
    public bool Add(ulong address)
    {
        var (word, bit) = Math.DivRem(address / alignment, 64);
        if (!_blocks.TryGetValue(word / WordsInBlock, out ulong[]? block))
            _blocks[word / WordsInBlock] = block = new ulong[WordsInBlock];

        ulong before = block[word % WordsInBlock];
        return (block[word % WordsInBlock] |= 1UL << (int)bit) != before;
    }

    public IEnumerable<ulong> All()
    {
        foreach (var (number, block) in _blocks)
        {
            for (uint word = 0; word < WordsInBlock; word++)
            {
                for (ulong bits = block[word]; bits != 0; bits &= bits - 1)
                    yield return ((((number * WordsInBlock) + word) * 64) + (uint)BitOperations.TrailingZeroCount(bits)) * alignment;
            }
        }
    }
}
