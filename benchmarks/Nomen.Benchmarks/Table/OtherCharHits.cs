using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance.Buffers;
using Microsoft.NET.StringTools;

namespace Nomen.Benchmarks.Table;

/// <summary>Hits on shared strings, beside the interners of strings, and beside not interning at all.</summary>
public class OtherCharHits : CharBenchmark
{
    private readonly StringPool _pool = new(1 << 18);

    [Benchmark(Description = "SharedString.Of", OperationsPerInvoke = Corpus.Length)]
    public int Shared()
    {
        char[] text = Corpus.Chars;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(SharedString.Of(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "new string(span)", OperationsPerInvoke = Corpus.Length)]
    public int NewString()
    {
        char[] text = Corpus.Chars;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(new string(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "Strings.WeakIntern", OperationsPerInvoke = Corpus.Length)]
    public int WeakIntern()
    {
        char[] text = Corpus.Chars;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(Strings.WeakIntern(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    [Benchmark(Description = "StringPool", OperationsPerInvoke = Corpus.Length)]
    public int Pool()
    {
        char[] text = Corpus.Chars;
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in Corpus.CharRanges)
            found += ReferenceEquals(_pool.GetOrAdd(text.AsSpan(start, length)), sought) ? 1 : 0;

        return found;
    }

    // It takes no span, so it is given its strings ready made.
    [Benchmark(Description = "string.Intern", OperationsPerInvoke = Corpus.Length)]
    public int Intern()
    {
        string[] names = Corpus.Strings;
        var (sought, found) = (Sought, 0);
        foreach (string name in names)
            found += ReferenceEquals(string.Intern(name), sought) ? 1 : 0;

        return found;
    }

    protected override object FillOthers() => new object[]
    {
        Corpus.Distinct().Select(name => SharedString.Of(name)).ToList(),
        Corpus.Distinct().Select(Strings.WeakIntern).ToList(),
        Corpus.Distinct().Select(_pool.GetOrAdd).ToList(),
        Corpus.Distinct().Select(string.Intern).ToList(),
    };
}
