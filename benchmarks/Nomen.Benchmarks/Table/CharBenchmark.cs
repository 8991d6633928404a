using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>The two contenders that every race of hits from chars has.</summary>
public abstract class CharBenchmark : CorpusBenchmark
{
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public int Nomen() => Hits(new InSymbols());

    [Benchmark(Description = "ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public int Concurrent() => Hits(new InConcurrent(_concurrent));

    protected int Hits<TLookup>(TLookup lookup) where TLookup : struct, ILookup<char> => Hits(Corpus.Chars, Corpus.CharRanges, lookup);

    protected sealed override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Held = (Corpus.Distinct().Select(Symbol.Of).ToList(), FillOthers());
    }

    /// <returns>What keeps their entries alive.</returns>
    protected abstract object FillOthers();

    private readonly struct InSymbols : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => Symbol.Of(text.AsSpan(start, length));
    }

    private readonly struct InConcurrent(ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> table) : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) =>
            table.TryGetValue(text.AsSpan(start, length), out string? name) ? name : null;
    }
}
