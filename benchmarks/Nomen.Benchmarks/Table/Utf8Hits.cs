using System.Collections.Concurrent;
using System.Text;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

public class Utf8Hits : CorpusBenchmark
{
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public int Nomen()
    {
        byte[] text = Corpus.Bytes;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.ByteRanges)
            found += ReferenceEquals(Symbol.Of(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "decode + ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public int Concurrent()
    {
        var (text, lookup) = (Corpus.Bytes, _concurrent);
        Span<char> chars = stackalloc char[1000];
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.ByteRanges)
            found += lookup.TryGetValue(chars[..Encoding.UTF8.GetChars(text.AsSpan(start, length), chars)], out string? name) && ReferenceEquals(name, sought) ? 1 : 0;

        return found;
    }

    protected override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Held = Corpus.Distinct().Select(Symbol.Of).ToList();
    }
}
