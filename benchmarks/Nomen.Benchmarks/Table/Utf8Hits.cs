using System.Collections.Concurrent;
using System.Text;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

public class Utf8Hits : CorpusBenchmark
{
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public Symbol? Nomen()
    {
        byte[] text = Corpus.Bytes;
        Symbol? last = null;
        foreach (var (start, length) in Corpus.ByteRanges)
            last = Symbol.Of(text.AsSpan(start, length));

        return last;
    }

    [Benchmark(Description = "decode + ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public string? Concurrent()
    {
        var (text, lookup) = (Corpus.Bytes, _concurrent);
        Span<char> chars = stackalloc char[1000];
        string? last = null;
        foreach (var (start, length) in Corpus.ByteRanges)
            lookup.TryGetValue(chars[..Encoding.UTF8.GetChars(text.AsSpan(start, length), chars)], out last);

        return last;
    }

    protected override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Held = Corpus.Distinct().Select(Symbol.Of).ToList();
    }
}
