using System.Runtime.InteropServices;
using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Objects;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Fields;

/// <summary>Counts a dump's strings by the fields that hold them, whoever declared those, and prices them as symbols.</summary>
internal sealed class FieldCensus(LiveHeap heap)
{
    public const int MaxValues = 2_000_000, MaxSharings = 100_000;

    private readonly DumpMemory _memory = new(heap.Dump);
    private readonly Holders _holders = new();
    private readonly HeapField?[] _fields = new HeapField?[1 << References.HolderBits];
    private readonly List<int> _numbers = [];

    // The bytes of strings that several fields hold, by those fields' numbers.
    private readonly Dictionary<int[], long> _sharings = new(EqualityComparer<int[]>.Create((a, b) => a.SequenceEqual(b), Hash));
    private int _heldValues;

    public void Run(ReferenceSpool spool)
    {
        new ReferenceFinder(heap, _memory, _holders, spool).Run();
        spool.Drain(CountString);
    }

    public FieldTotals Report(bool showValues)
    {
        HashSet<int> advised = [.. _numbers.Where(number => _fields[number]!.AdvisesSymbol)];
        IEnumerable<HeapFieldReport> fields = _numbers.Select(number => Describe(number, advised.Contains(number), showValues))
            .OrderByDescending(field => field.SavedBytes)
            .ThenByDescending(field => field.StringBytes)
            .ThenBy(field => field.Path, StringComparer.Ordinal);
        long saved = Math.Max(0, BytesHeldOnlyBy(advised) - SymbolBytesOf(advised));
        return new(BytesHeldOnlyBy([.. _numbers]), saved, [.. fields]);
    }

    private static int Hash(int[] numbers) => numbers.Aggregate(0, HashCode.Combine);

    private void CountString(ulong address, ReadOnlySpan<References> holders)
    {
        if (!heap.HasString(address))
            return;

        ulong hash = _memory.HashOf(address, out int length);
        foreach (References each in holders)
            Add(each.Holder, hash, new(address, length, each.Times));

        if (holders.Length > 1)
            Share(holders, HeapCost.OfString(length));
    }

    private void Add(int number, ulong hash, HeapValue value)
    {
        if (_fields[number] is not { } field)
        {
            _fields[number] = field = new();
            _numbers.Add(number);
        }

        if (!field.Add(hash, value))
            return;

        if (++_heldValues > MaxValues)
            Thin(_numbers.Select(each => _fields[each]!).MaxBy(each => each.HeldValues)!);
        else if (field.HeldValues > HeapField.MaxValues)
            Thin(field);
    }

    private void Thin(HeapField field)
    {
        _heldValues -= field.HeldValues;
        field.Thin();
        _heldValues += field.HeldValues;
    }

    private void Share(ReadOnlySpan<References> references, long bytes)
    {
        int[] holders = new int[references.Length];
        for (int i = 0; i < holders.Length; i++)
        {
            holders[i] = references[i].Holder;
            _fields[holders[i]]!.SharedBytes += bytes;
        }

        // Past the cap, a string counts as held by a field that is never advised.
        if (_sharings.Count >= MaxSharings && !_sharings.ContainsKey(holders))
            holders = [0];

        CollectionsMarshal.GetValueRefOrAddDefault(_sharings, holders, out _) += bytes;
    }

    // A string goes only when every field that holds it lets go, and it goes once.
    private long BytesHeldOnlyBy(HashSet<int> numbers) =>
        numbers.Sum(number => _fields[number]!.StringBytes - _fields[number]!.SharedBytes)
        + _sharings.Where(sharing => sharing.Key.All(numbers.Contains)).Sum(sharing => sharing.Value);

    // A value that several fields have needs one symbol.
    private long SymbolBytesOf(HashSet<int> numbers) => numbers
        .SelectMany(number => _fields[number]!.Weighted)
        .OrderBy(value => value.Weight)
        .DistinctBy(value => value.Hash)
        .Sum(value => value.Weight * HeapCost.OfSymbol(value.Length));

    private HeapFieldReport Describe(int number, bool isAdvised, bool showValues)
    {
        HeapField field = _fields[number]!;
        IEnumerable<HeapValue> commonest = field.Commonest(showValues ? 5 : 0);
        bool isKeysBesideValues = number % 2 == 1 && _fields[number - 1] is not null;
        return new(
            _holders.PathOf(number) + (isKeysBesideValues ? ".Keys" : ""),
            field.References,
            field.Objects,
            field.Distinct,
            Capped: field.Level > 0,
            field.StringBytes,
            field.SharedBytes,
            field.SymbolBytes,
            SavedBytes: isAdvised ? field.StringBytes - field.SymbolBytes : 0,
            Advice: isAdvised ? "symbol" : "string",
            Commonest: [.. commonest.Select(value => new CommonValue(_memory.Shown(value.Address), value.References))]);
    }
}
