using System.Collections.Concurrent;
using System.Xml;
using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance.Buffers;
using Microsoft.NET.StringTools;

namespace Nomen.Benchmarks.Table;

public class CharHits : CorpusBenchmark
{
    private readonly NameTable _nameTable = new();
    private readonly StringPool _pool = new(1 << 17);
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;
    private HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _set;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public Symbol? Nomen()
    {
        char[] text = Corpus.Chars;
        Symbol? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            last = Symbol.Of(text.AsSpan(start, length));

        return last;
    }

    [Benchmark(Description = "new string(span)", OperationsPerInvoke = Corpus.Length)]
    public string? NewString()
    {
        char[] text = Corpus.Chars;
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            last = new string(text.AsSpan(start, length));

        return last;
    }

    [Benchmark(Description = "ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public string? Concurrent()
    {
        var (text, lookup) = (Corpus.Chars, _concurrent);
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            lookup.TryGetValue(text.AsSpan(start, length), out last);

        return last;
    }

    [Benchmark(Description = "HashSet", OperationsPerInvoke = Corpus.Length)]
    public string? Set()
    {
        var (text, lookup) = (Corpus.Chars, _set);
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            lookup.TryGetValue(text.AsSpan(start, length), out last);

        return last;
    }

    [Benchmark(Description = "NameTable", OperationsPerInvoke = Corpus.Length)]
    public string? XmlNames()
    {
        char[] text = Corpus.Chars;
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            last = _nameTable.Add(text, start, length);

        return last;
    }

    [Benchmark(Description = "Strings.WeakIntern", OperationsPerInvoke = Corpus.Length)]
    public string? WeakIntern()
    {
        char[] text = Corpus.Chars;
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            last = Strings.WeakIntern(text.AsSpan(start, length));

        return last;
    }

    [Benchmark(Description = "StringPool", OperationsPerInvoke = Corpus.Length)]
    public string? Pool()
    {
        char[] text = Corpus.Chars;
        string? last = null;
        foreach (var (start, length) in Corpus.CharRanges)
            last = _pool.GetOrAdd(text.AsSpan(start, length));

        return last;
    }

    // It takes no span, so it is given its strings ready made.
    [Benchmark(Description = "string.Intern", OperationsPerInvoke = Corpus.Length)]
    public string? Intern()
    {
        string? last = null;
        foreach (string name in Corpus.Strings)
            last = string.Intern(name);

        return last;
    }

    protected override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        _set = Corpus.Distinct().ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
        Held = new object[]
        {
            Corpus.Distinct().Select(Symbol.Of).ToList(),
            Corpus.Distinct().Select(_nameTable.Add).ToList(),
            Corpus.Distinct().Select(Strings.WeakIntern).ToList(),
            Corpus.Distinct().Select(_pool.GetOrAdd).ToList(),
            Corpus.Distinct().Select(string.Intern).ToList(),
        };
    }
}
