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
    public void Sets_and_maps_stand_in_for_those_of_strings_and_the_other_way_round() => Generators.Name.Check(text =>
    {
        HashSet<string> strings = [.. text.Split('a')];
        var lengths = strings.ToDictionary(name => name, name => (name, name.Length), StringComparer.Ordinal);
        var (set, map, again, last) = Send<(HashSet<string>, Dictionary<string, (string, int)>, HashSet<string>, int), (SymbolSet, SymbolMap<(string, int)>, SymbolSet, int)>(
            (strings, lengths, strings, 7));
        Assert.Equal(strings.ToList(), set.Select(member => member.Name));
        Assert.Equal(lengths.ToList(), map.Select(entry => KeyValuePair.Create(entry.Key.Name, entry.Value)));
        Assert.Equal((set, 7), (again, last));

        var back = Send<(SymbolSet, SymbolMap<(string, int)>, int), (HashSet<string>, Dictionary<Symbol, (string, int)>, int)>((set, map, 7));
        Assert.Equal(strings, back.Item1);
        Assert.Equal(map.ToList(), back.Item2.ToList());
        Assert.Equal(7, back.Item3);
    }, cases: 100);

    [Fact]
    public void Null_is_refused_as_a_member_and_a_map_may_hold_itself()
    {
        Assert.Throws<SerializerException>(() => Send<HashSet<string>, SymbolSet>([null]));
        var map = new SymbolMap<object>();
        map[Paid] = map;
        Assert.All([Send<SymbolMap<object>, SymbolMap<object>>(map), _services.GetRequiredService<DeepCopier>().Copy(map)], copy => Assert.Same(copy, copy[Paid]));
    }

    [Fact]
    public void What_release_1_1_wrote_is_read_whole()
    {
        const string Typed = "ICHoIAAFQQlwYWlkQAXDqeDgIeggAAXBC8AN4CEABSEAA8EN4MAB4ODBBSHoIODgIegg4CHg4MEPwQvg";
        const string Untyped = "IAAJMQEwx1K6K05vbWVuLlN5bWJvbFNldCxOb21lbuggAAVBCXBhaWRABcOp4OAwAaMOWDKlTm9tZW4uU3ltYm9sTWFwYDFbW1N5c3RlbS5Db2xsZWN0aW9u"
            + "cy5HZW5lcmljLkxpc3RgMVtbTm9tZW4uU3ltYm9sLE5vbWVuXV1dXSxOb21lbuggAAXBDcAP4CEABSEAA8EP4MAB4ODYAwdQAXftt0klTm9tZW4uU3ltYm9sLE5vbWVuCXBhaWTg";
        var (set, map, sameSet, noSet, noMap, sameMap, text) = Serializer
            .Deserialize<(SymbolSet, SymbolMap<List<Symbol>>, SymbolSet, SymbolSet, SymbolMap<int>, SymbolMap<List<Symbol>>, string)>(Convert.FromBase64String(Typed));
        object[] objects = Serializer.Deserialize<object[]>(Convert.FromBase64String(Untyped));

        Assert.Equal("[:paid, :é] {paid: [:é], é: nil} [] {} paid", $"{set} {map} {noSet} {noMap} {text}");
        Assert.Equal((set, map), (sameSet, sameMap));
        Assert.Equal("[:paid, :é] {paid: [:é], é: nil} [:paid, :é] paid", string.Join(' ', objects));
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
