using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance.Buffers;
using Microsoft.NET.StringTools;

namespace Nomen.Benchmarks.Table;

/// <summary>Hits on shared strings, beside the interners of strings, and beside not interning at all.</summary>
public class OtherCharHits : CharBenchmark
{
    private readonly StringPool _pool = new(1 << 18);

    [Benchmark(Description = "SharedString.Of", OperationsPerInvoke = Corpus.Length)]
    public int Shared() => Hits(new InSharedStrings());

    [Benchmark(Description = "new string(span)", OperationsPerInvoke = Corpus.Length)]
    public int NewString() => Hits(new Copying());

    [Benchmark(Description = "Strings.WeakIntern", OperationsPerInvoke = Corpus.Length)]
    public int WeakIntern() => Hits(new InWeakStrings());

    [Benchmark(Description = "StringPool", OperationsPerInvoke = Corpus.Length)]
    public int Pool() => Hits(new InPool(_pool));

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

    private readonly struct InSharedStrings : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => SharedString.Of(text.AsSpan(start, length));
    }

    private readonly struct Copying : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => new string(text.AsSpan(start, length));
    }

    private readonly struct InWeakStrings : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => Strings.WeakIntern(text.AsSpan(start, length));
    }

    private readonly struct InPool(StringPool pool) : ILookup<char>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(char[] text, int start, int length) => pool.GetOrAdd(text.AsSpan(start, length));
    }
}
