using System.Collections.Frozen;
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
    public int Frozen()
    {
        var (text, lookup) = (Corpus.Chars, _frozen);
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += lookup.TryGetValue(text.AsSpan(start, length), out string? name) && ReferenceEquals(name, sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "HashSet", OperationsPerInvoke = Corpus.Length)]
    public int Set()
    {
        var (text, lookup) = (Corpus.Chars, _set);
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += lookup.TryGetValue(text.AsSpan(start, length), out string? name) && ReferenceEquals(name, sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "NameTable", OperationsPerInvoke = Corpus.Length)]
    public int XmlNames()
    {
        var (text, table) = (Corpus.Chars, _nameTable);
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(table.Add(text, start, length), sought) ? 1 : 0;

        return found;
    }

    protected override object FillOthers()
    {
        _frozen = Corpus.Distinct().ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();
        _set = Corpus.Distinct().ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
        return Corpus.Distinct().Select(_nameTable.Add).ToList();
    }
}
