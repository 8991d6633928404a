using System.Collections.Concurrent;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>The two contenders that every race of hits from chars has.</summary>
public abstract class CharBenchmark : CorpusBenchmark
{
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public int Nomen()
    {
        char[] text = Corpus.Chars;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(Symbol.Of(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public int Concurrent()
    {
        var (text, lookup) = (Corpus.Chars, _concurrent);
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += lookup.TryGetValue(text.AsSpan(start, length), out string? name) && ReferenceEquals(name, sought) ? 1 : 0;

        return found;
    }

    protected sealed override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Held = (Corpus.Distinct().Select(Symbol.Of).ToList(), FillOthers());
    }

    /// <returns>What keeps their entries alive.</returns>
    protected abstract object FillOthers();
}
