using Microsoft.Extensions.DependencyInjection;
using Nomen.Tests;
using Orleans.Serialization;

namespace Nomen.Orleans.Tests;

public sealed class CodecTests : IDisposable
{
    private static readonly Symbol Paid = Symbol.Of("paid");

    private readonly ServiceProvider _services = new ServiceCollection().AddSerializer().BuildServiceProvider();

    private Serializer Serializer => _services.GetRequiredService<Serializer>();

    [Fact]
    public void Any_name_comes_back_as_the_same_symbol_typed_or_not() => Generators.Name.Check(name =>
    {
        Symbol symbol = Symbol.Of(name);
        Assert.Equal([symbol, null, symbol], Send<Symbol[], Symbol[]>([symbol, null, symbol]));
        Assert.Equal([symbol, symbol.Name, symbol, symbol.Name], Send<object[], object[]>([symbol, symbol.Name, symbol, symbol.Name]));
    });

    [Fact]
    public void A_member_can_change_between_string_and_symbol()
    {
        Assert.Equal((Paid, "paid", Paid), Send<(string, string, string), (Symbol, string, Symbol)>(("paid", "paid", "paid")));
        Assert.Equal(("paid", Paid), Send<(Symbol, Symbol), (string, Symbol)>((Paid, Paid)));
    }

    [Fact]
    public void A_name_past_the_limit_is_Orleanss_own_error() =>
        Assert.Throws<SerializerException>(() => Send<string, Symbol>(new string('x', 70_000)));

    [Fact]
    public void A_copy_shares_symbols_but_not_a_map_or_its_values()
    {
        var map = new SymbolMap<List<Symbol>> { [Paid] = [Paid] };
        var copy = _services.GetRequiredService<DeepCopier>().Copy(map);
        Assert.NotSame(map[Paid], copy[Paid]);
        Assert.Same(Paid, copy[Paid][0]);
    }

    public void Dispose() => _services.Dispose();

    private TRead Send<TWritten, TRead>(TWritten value) => Serializer.Deserialize<TRead>(Serializer.SerializeToArray(value));
}
