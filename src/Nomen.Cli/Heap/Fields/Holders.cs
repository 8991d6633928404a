using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Fields;

/// <summary>Numbers the fields that may hold strings. Each has two numbers: an even one, and the next for a dictionary's keys.</summary>
internal sealed class Holders
{
    public const int MaxFields = 1 << (References.HolderBits - 1);

    /// <summary>In a layout: whichever field owns the collection that this is a part of.</summary>
    public const int Owner = -2;

    private readonly OrderedDictionary<string, int> _numbers = new() { ["(other fields)"] = 0 };

    public int NumberOf(string path)
    {
        if (!_numbers.TryGetValue(path, out int number) && _numbers.Count < MaxFields)
            _numbers[path] = number = 2 * _numbers.Count;

        return number;
    }

    public string PathOf(int number) => _numbers.GetAt(number / 2).Key;
}
