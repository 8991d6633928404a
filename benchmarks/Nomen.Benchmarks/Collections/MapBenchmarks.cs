using System.Collections.Frozen;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Collections;

/// <summary>Real identifiers as keys. They are picked from four times as many symbols, so their ids are not consecutive.</summary>
public abstract class MapBenchmark
{
    [Params(8, 1_000, 100_000)]
    public int Keys { get; set; }

    protected Symbol[] Symbols { get; private set; } = [];

    protected string[] Names { get; private set; } = [];

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        string[] identifiers = [.. new Corpus().Distinct()];
        random.Shuffle(identifiers);
        Symbol[] all = [.. Enumerable.Range(0, 4 * Keys).Select(i => Symbol.Of(i < identifiers.Length ? identifiers[i] : $"{identifiers[i % identifiers.Length]}_{i}"))];
        random.Shuffle(all);
        Symbols = all[..Keys];

        // The peers get the very strings that they hold, so their comparisons end at the reference.
        Names = [.. Symbols.Select(symbol => symbol.Name)];
        Fill(random);
        GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    protected virtual void Fill(Random random)
    {
    }
}

public class MapLookups : MapBenchmark
{
    private const int Lookups = 100_000;

    private readonly SymbolMap<int> _map = [];
    private readonly Dictionary<string, int> _dictionary = [];
    private FrozenDictionary<string, int> _frozen = null!;
    private Symbol[] _soughtSymbols = [];
    private string[] _soughtNames = [];

    [Benchmark(Baseline = true, OperationsPerInvoke = Lookups)]
    public int SymbolMap()
    {
        var (map, sum) = (_map, 0);
        foreach (Symbol key in _soughtSymbols)
            sum += map[key];

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Lookups)]
    public int Dictionary()
    {
        var (map, sum) = (_dictionary, 0);
        foreach (string key in _soughtNames)
            sum += map[key];

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Lookups)]
    public int FrozenDictionary()
    {
        var (map, sum) = (_frozen, 0);
        foreach (string key in _soughtNames)
            sum += map[key];

        return sum;
    }

    protected override void Fill(Random random)
    {
        foreach (Symbol symbol in Symbols)
            _map[symbol] = _dictionary[symbol.Name] = 1;

        _frozen = _dictionary.ToFrozenDictionary();
        _soughtSymbols = random.GetItems(Symbols, Lookups);
        _soughtNames = [.. _soughtSymbols.Select(symbol => symbol.Name)];
    }
}

public class MapBuilding : MapBenchmark
{
    [Benchmark(Baseline = true), BenchmarkCategory("grown")]
    public object SymbolMap() => Build(new SymbolMap<object>());

    [Benchmark, BenchmarkCategory("grown")]
    public object Dictionary() => Build(new Dictionary<string, object>());

    [Benchmark(Baseline = true), BenchmarkCategory("sized")]
    public object SizedSymbolMap() => Build(new SymbolMap<object>(Keys));

    [Benchmark, BenchmarkCategory("sized")]
    public object SizedDictionary() => Build(new Dictionary<string, object>(Keys));

    private SymbolMap<object> Build(SymbolMap<object> map)
    {
        foreach (Symbol key in Symbols)
            map.Add(key, this);

        return map;
    }

    private Dictionary<string, object> Build(Dictionary<string, object> map)
    {
        foreach (string key in Names)
            map.Add(key, this);

        return map;
    }
}
