using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>One read is too quick to time, so each is used as programs use it: to compare with a stream of symbols.</summary>
public class Literals
{
    private const int Count = 1_000;

    private static readonly Symbol Email = Symbol.Of("email".AsSpan());
    private readonly Symbol[] _symbols = [.. Enumerable.Range(0, Count).Select(i => i % 10 == 0 ? Email : Symbol.Of($"other_{i}"))];

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public int Literal()
    {
        int found = 0;
        foreach (Symbol symbol in _symbols)
            found += symbol == Symbol.Of("email") ? 1 : 0;

        return found;
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public int StaticField()
    {
        int found = 0;
        foreach (Symbol symbol in _symbols)
            found += symbol == Email ? 1 : 0;

        return found;
    }
}
