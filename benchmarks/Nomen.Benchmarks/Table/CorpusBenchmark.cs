using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>A benchmark over the corpus. Every name is in each table beforehand, so every lookup is a hit.</summary>
public abstract class CorpusBenchmark
{
    protected interface ILookup<TUnit>
    {
        object? Find(TUnit[] text, int start, int length);
    }

    public static IEnumerable<string> AllShapes => Shapes.All;

    [ParamsSource(nameof(AllShapes))]
    public string Shape { get; set; } = "";

    /// <summary>What each contender compares its results with, so that none can skip getting the reference.</summary>
    protected object Sought { get; } = new();

    protected Corpus Corpus { get; private set; } = null!;

    /// <summary>Keeps the entries of the weak tables alive.</summary>
    protected object? Held { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Corpus = new Corpus(Shape);
        Fill();

        // Every table gets a compact heap, as it would have in a long-running process.
        GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    protected abstract void Fill();

    /// <summary>Looks every name up. The JIT compiles this anew for each contender, with its lookup inlined.</summary>
    protected int Hits<TUnit, TLookup>(TUnit[] text, (int Start, int Length)[] ranges, TLookup lookup)
        where TLookup : struct, ILookup<TUnit>, allows ref struct
    {
        var (sought, found) = (Sought, 0);
        foreach (var (start, length) in ranges)
            found += ReferenceEquals(lookup.Find(text, start, length), sought) ? 1 : 0;

        return found;
    }
}
