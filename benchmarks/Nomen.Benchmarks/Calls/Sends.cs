using System.Reflection;
using BenchmarkDotNet.Attributes;
using FastMember;
using Nomen.Dispatch;

namespace Nomen.Benchmarks.Calls;

public sealed class Product
{
    public string Name { get; set; } = "tea";

    public decimal Price { get; set; }

    public string Label(string prefix, string suffix) => prefix.Length > suffix.Length ? prefix : Name;
}

/// <summary>Calls by name. The peers have their type's table or accessor ready; Send finds its own from the receiver.</summary>
public class Sends
{
    private readonly object _product = new Product();
    private readonly Symbol _name = Symbol.Of("name"), _setName = Symbol.Of("name="), _label = Symbol.Of("label");
    private readonly Dictionary<string, MethodInfo> _methods = typeof(Product).GetMethods().ToDictionary(method => method.Name);
    private readonly TypeAccessor _accessor = TypeAccessor.Create(typeof(Product));
    private readonly string _getter = "get_Name", _method = "Label", _property = "Name";
    private readonly object[] _arguments = ["a", "b"];

    [Benchmark(Baseline = true), BenchmarkCategory("get")]
    public object? SendGet() => _product.Send(_name);

    [Benchmark, BenchmarkCategory("get")]
    public object? MethodInfoGet() => _methods[_getter].Invoke(_product, null);

    [Benchmark, BenchmarkCategory("get")]
    public object? FastMemberGet() => _accessor[_product, _property];

    [Benchmark, BenchmarkCategory("get")]
    public object? DynamicGet() => ((dynamic)_product).Name;

    [Benchmark(Baseline = true), BenchmarkCategory("set")]
    public void SendSet() => _product.Send(_setName, "pot");

    [Benchmark, BenchmarkCategory("set")]
    public void FastMemberSet() => _accessor[_product, _property] = "pot";

    [Benchmark(Baseline = true), BenchmarkCategory("call")]
    public object? SendCall() => _product.Send(_label, "a", "b");

    [Benchmark, BenchmarkCategory("call")]
    public object? MethodInfoCall() => _methods[_method].Invoke(_product, _arguments);

    [Benchmark, BenchmarkCategory("call")]
    public object? DynamicCall() => ((dynamic)_product).Label("a", "b");
}
