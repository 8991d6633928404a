using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using System.Xml;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>Hits beside the fastest peers, each through its lookup by span.</summary>
public class CharHits : CharBenchmark
{
    private readonly NameTable _nameTable = new();
    private FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> _frozen;
    private HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _set;

    [Benchmark(Description = "FrozenSet", OperationsPerInvoke = Corpus.Length)]
    public int Frozen() => Hits(new InFrozen(_frozen));

    [Benchmark(Description = "HashSet", OperationsPerInvoke = Corpus.Length)]
    public int Set() => Hits(new InSet(_set));

    [Benchmark(Description = "NameTable", OperationsPerInvoke = Corpus.Length)]
    public int XmlNames() => Hits(new InNameTable(_nameTable));

    protected override object FillOthers()
    {
        _frozen = Corpus.Distinct().ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();
        _set = Corpus.Distinct().ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
        return Corpus.Distinct().Select(_nameTable.Add).ToList();
    }

    private readonly struct InFrozen(FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> table) : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) =>
            table.TryGetValue(text.AsSpan(start, length), out string? name) ? name : null;
    }

    private readonly struct InSet(HashSet<string>.AlternateLookup<ReadOnlySpan<char>> table) : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) =>
            table.TryGetValue(text.AsSpan(start, length), out string? name) ? name : null;
    }

    private readonly struct InNameTable(NameTable table) : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => table.Add(text, start, length);
    }
}
