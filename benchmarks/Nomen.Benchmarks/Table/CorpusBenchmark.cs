using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

/// <summary>A benchmark over the corpus. Every name is in each table beforehand, so every lookup is a hit.</summary>
public abstract class CorpusBenchmark
{
    /// <summary>In source order, names recur in patterns that the processor learns. Shuffled, they don't.</summary>
    [Params("source", "shuffled")]
    public string Order { get; set; } = "";

    protected Corpus Corpus { get; private set; } = null!;

    /// <summary>Keeps the entries of the weak tables alive.</summary>
    protected object? Held { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Corpus = new Corpus(shuffled: Order == "shuffled");
        Fill();

        // Every table gets a compact heap, as it would have in a long-running process.
        GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    protected abstract void Fill();
}
