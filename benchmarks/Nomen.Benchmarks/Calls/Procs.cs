using BenchmarkDotNet.Attributes;
using Nomen.Dispatch;

namespace Nomen.Benchmarks.Calls;

public class Procs
{
    private const int Count = 1_000;

    private readonly Product[] _products = [.. Enumerable.Range(0, Count).Select(i => new Product { Price = i })];
    private readonly Func<Product, decimal> _price = Symbol.Of("price").ToProc<Product, decimal>(), _priceByHand = product => product.Price;
    private readonly Func<Product, string> _name = Symbol.Of("name").ToProc<Product, string>(), _nameByHand = product => product.Name;

    [Benchmark(Baseline = true, OperationsPerInvoke = Count), BenchmarkCategory("linq")]
    public decimal[] ProcInSelect() => [.. _products.Select(_price)];

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("linq")]
    public decimal[] LambdaInSelect() => [.. _products.Select(_priceByHand)];

    [Benchmark(Baseline = true, OperationsPerInvoke = Count), BenchmarkCategory("loop")]
    public int ProcInLoop() => TotalLength(_name);

    [Benchmark(OperationsPerInvoke = Count), BenchmarkCategory("loop")]
    public int LambdaInLoop() => TotalLength(_nameByHand);

    private int TotalLength(Func<Product, string> name)
    {
        int total = 0;
        foreach (Product product in _products)
            total += name(product).Length;

        return total;
    }
}
