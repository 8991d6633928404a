using Nomen.Ruby;

namespace Nomen.Tests.Collections;

public class IndifferentMapTests
{
    private static readonly Symbol A = Symbol.Of("a"), B = Symbol.Of("b");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_method_takes_either_kind_of_key(bool bySymbol)
    {
        var (key, twin) = bySymbol ? ((object)A, (object)"a") : ("a", A);
        var map = new IndifferentMap { [twin] = 1, [7] = 2 };
        ICollection<KeyValuePair<object, object>> pairs = map;
        ICollection<object> keys = map.Keys;
        Assert.All(new[] { map[key], map.Fetch(key), map.Fetch(key, 0), map.Dig(key), map.Slice(key, twin)[twin] }, value => Assert.Equal(1, value));
        Assert.True(map.ContainsKey(key) && keys.Contains(key) && map.TryGetValue(key, out _) && pairs.Contains(new(key, 1)) && !map.TryAdd(key, 0));
        Assert.Throws<ArgumentException>(() => map.Add(key, 0));
        Assert.Equal(("{7 => 2}", "{a: 3, 7 => 2}"), (map.Except(key).ToString(), map.Merge(new RubyHash { [key] = 3 }).ToString()));
        Assert.True(map.Remove(key));
        Assert.Single(map);
    }

    [Fact]
    public void Nested_maps_are_indifferent_and_a_write_is_seen_through_the_parent()
    {
        var map = new IndifferentMap((RubyHash)RubyLiteral.Parse("""{"a" => {"b" => [{"a" => 1}]}}""")) { [B] = new Dictionary<string, int> { ["a"] = 2 } };
        ((IndifferentMap)map.Dig(A, "b", 0))[A] = 3;
        ((IndifferentMap)map["b"])["b"] = 4;
        Assert.Equal("{a: {b: [{a: 3}]}, b: {a: 2, b: 4}}", map.ToString());
    }

    [Fact]
    public void A_nested_indifferent_map_or_plain_list_is_stored_as_it_is()
    {
        var (child, list) = (new IndifferentMap(), new List<string> { "x" });
        var map = new IndifferentMap { ["a"] = child, ["b"] = list };
        Assert.Same(child, map[A]);
        Assert.Same(list, map[B]);
    }

    [Fact]
    public void A_miss_interns_nothing()
    {
        var (map, name) = (new IndifferentMap { ["a"] = 1 }, Heap.FreshName());
        _ = (map.ContainsKey(name), map.TryGetValue(name, out _), map.Remove(name), map.Dig(name), map.Slice(name), map.Except(name), map.Fetch(name, 0), map.ContainsKey("\uD800"));
        Assert.Throws<KeyNotFoundException>(() => map[name]);
        Assert.False(Symbol.TryGet(name, out _));
    }

    [Fact]
    public void Both_kinds_of_one_name_need_a_choice()
    {
        var both = new RubyHash { [A] = 1, ["a"] = 2 };
        Assert.Contains(":a", Assert.Throws<ArgumentException>(() => new IndifferentMap(both)).Message);
        Assert.Equal(2, new IndifferentMap(both, KeyConflict.KeepLast)["a"]);
    }
}
