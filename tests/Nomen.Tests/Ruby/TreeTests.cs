using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public class TreeTests
{
    private readonly RubyHash _tree = Parse("""{"userName" => {"Tags" => [{"is-new" => 1}, 2]}, id: nil, 3 => 4}""");

    [Fact]
    public void Keys_change_shallow_or_deep_in_a_copy()
    {
        string before = _tree.ToString();
        Assert.Equal("""{userName: {"Tags" => [{"is-new" => 1}, 2]}, id: nil, 3 => 4}""", _tree.SymbolizeKeys().ToString());
        Assert.Equal("""{userName: {Tags: [{"is-new": 1}, 2]}, id: nil, 3 => 4}""", _tree.SymbolizeKeys(deep: true).ToString());
        Assert.Equal("""{user_name: {tags: [{is_new: 1}, 2]}, id: nil, 3 => 4}""", _tree.NormalizeKeys(deep: true).ToString());
        Assert.Equal("""{"userName" => {"Tags" => [{"is-new" => 1}, 2]}, "id" => nil, "3" => 4}""", _tree.SymbolizeKeys(deep: true).StringifyKeys(deep: true).ToString());
        Assert.Equal(before, _tree.ToString());
    }

    [Fact]
    public void Keys_that_become_one_are_an_error_unless_the_caller_chooses()
    {
        RubyHash hash = Parse("""{users: [{id: 1, x: 0, "id" => 2}]}""");
        Assert.StartsWith("Two keys at [:users, 0] would both be :id", Assert.Throws<ArgumentException>(() => hash.SymbolizeKeys(deep: true)).Message);
        Assert.Equal("{users: [{id: 1, x: 0}]}", hash.SymbolizeKeys(true, KeyConflict.KeepFirst).ToString());
        Assert.Equal("{users: [{id: 2, x: 0}]}", hash.SymbolizeKeys(true, KeyConflict.KeepLast).ToString());
    }

    [Fact]
    public void Dig_follows_keys_and_indexes()
    {
        Assert.Equal([1L, 2L, null, null, null], [_tree.Dig("userName", "Tags", 0, "is-new"), _tree.Dig("userName", "Tags", -1), _tree.Dig("userName", "Tags", 2), _tree.Dig("no", 1, 2), _tree.Dig("id")]);
        Assert.Contains("[3]", Assert.Throws<InvalidOperationException>(() => _tree.Dig(3, "x")).Message);
    }

    [Fact]
    public void Permit_keeps_allowed_keys_and_reports_the_others_without_interning()
    {
        string stranger = Heap.FreshName();
        RubyHash input = Parse($$"""{"name" => {"name" => 1, admin: true}, "{{stranger}}" => 2, 3 => 4}""");
        Assert.Equal("""{name: {"name" => 1, admin: true}}""", input.Permit(SymbolSet.Of("name"), out var rejected).ToString());
        Assert.Equal([stranger, 3L], rejected);
        Assert.Equal("{name: {name: 1}}", input.Permit(SymbolSet.Of("name"), out rejected, deep: true).ToString());
        Assert.Equal([Symbol.Of("admin"), stranger, 3L], rejected);
        Assert.False(Symbol.TryGet(stranger, out _));
    }

    [Fact]
    public void A_deep_Permit_filters_whatever_has_items_and_keeps_other_objects()
    {
        const string Json = """{"name":[{"name":1,"admin":true}],"admin":true}""";
        object[] values = [JsonElement.Parse(Json), JsonNode.Parse(Json), JsonDocument.Parse(Json), new HashSet<object> { Parse(Json) }, new Queue<JsonNode>([JsonNode.Parse(Json)])];
        Assert.All(values, value =>
        {
            object kept = Permit(value, out var rejected);
            var outer = (RubyHash)(kept is List<object> items ? items.Single() : kept);
            Assert.Equal(["admin", "admin"], rejected.Select(key => key.ToString()));
            Assert.All([outer, (RubyHash)outer.Dig(Symbol.Of("name"), 0)], hash => Assert.Equal([Symbol.Of("name")], hash.Keys));
        });
        Assert.All([new Version(1, 2), new object(), new { admin = true }, typeof(int), Endless(1), Endless(new Version())], value => Assert.Same(value, Permit(value, out _)));
        Assert.Equal("[{name: [{name: 1}]}]", RubyLiteral.Inspect(Permit(Endless(Parse(Json)).Take(1), out _)));
        Assert.Contains("may never end", Assert.Throws<ArgumentException>(() => Permit(Endless(new object()), out _)).Message);

        static IEnumerable<T> Endless<T>(T item)
        {
            while (true)
                yield return item;
        }

        static object Permit(object value, out IReadOnlyList<object> rejected) =>
            new RubyHash { ["name"] = value }.Permit(SymbolSet.Of("name"), out rejected, deep: true).Values.Single();
    }

    [Fact]
    public void A_key_does_not_become_another_number()
    {
        string[] numbers = ["-1", "1", "1.5", "-1.5", "+1", "1e-5", "1,000", ".5"];
        var hash = new RubyHash(numbers.Select(number => KeyValuePair.Create<object, object>(number, 0)));
        Assert.Equal(numbers, hash.NormalizeKeys().Keys.Select(key => key.ToString()));
    }

    [Fact]
    public void Keys_that_collide_in_dotnet_hash_apart()
    {
        // A long's own hash is the exclusive or of its halves, so all of these have the same.
        long[] twins = [.. Enumerable.Range(1, 1_000).Select(i => ((long)i << 32) | (uint)i)];
        Func<long, object>[] kinds =
        [
            bits => bits, bits => BitConverter.Int64BitsToDouble(bits), bits => new DateTime(bits, DateTimeKind.Utc), bits => new DateTimeOffset(bits, default),
            bits => (BigInteger)bits << 64, bits => BitConverter.GetBytes(~bits), bits => new List<object> { bits },
        ];
        Assert.All(kinds, kind => Assert.InRange(twins.Select(bits => new HashKey(kind(bits)).GetHashCode()).Distinct().Count(), 990, 1_000));
    }

    private static RubyHash Parse(string source) => (RubyHash)RubyLiteral.Parse(source);
}
