using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

/// <summary>Values that refer back to themselves, or to one value many times.</summary>
public class CycleTests
{
    private static readonly RubyMarshalOptions Cycles = new() { AllowCycles = true };
    private static readonly Symbol Kids = Symbol.Of("kids");

    // For each container, the numbers of those that it holds. Even ones are hashes, and odd ones lists.
    private static readonly Gen<int[][]> Edges = Gen.Int[0, 5].Array[0, 3].Array[6];

    [Fact]
    public void A_cycle_is_loaded_only_on_request_and_the_refusal_says_how()
    {
        byte[] data = RubyMarshal.Dump(Family());
        Assert.Contains(nameof(RubyMarshalOptions.AllowCycles), Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data)).Cause);

        var parent = (RubyHash)RubyMarshal.Load(data, Cycles);
        Assert.Same(parent, parent.Dig("kids", 0, "parent"));
    }

    [Fact]
    public void Any_graph_is_dumped_compared_and_copied_with_its_shape() => Edges.Check(edges =>
    {
        RubyHash graph = Graph(edges);
        var loaded = (RubyHash)RubyMarshal.Load(RubyMarshal.Dump(graph), Cycles);
        Assert.Equal(RubyMarshal.Dump(graph), RubyMarshal.Dump(loaded));
        Assert.True(graph.ContentEquals(loaded));
        Assert.True(graph.ContentEquals(graph.SymbolizeKeys(deep: true).StringifyKeys(deep: true)));
        Assert.True(graph.SymbolizeKeys(deep: true).ContentEquals(new IndifferentMap(graph)));
        Assert.Equal(1, new RubyHash { [graph] = 1 }[loaded]);

        loaded["k0"] = "changed";
        Assert.False(graph.ContentEquals(loaded));
    }, cases: 500);

    [RubyFact("set")]
    public void Inspect_prints_what_Ruby_prints()
    {
        List<byte[]> dumps = [];
        Edges.Check(edges => dumps.Add(RubyMarshal.Dump(Graph(edges))), cases: 200);
        const string Script = """
            Pair = Struct.new(:left); class Node; end
            values = [Pair.new.tap { _1.left = _1 }, Node.new.tap { _1.instance_variable_set(:@me, [_1]) }]
            values << Marshal.load(STDIN.binmode) until STDIN.eof?
            STDOUT.binmode.write Marshal.dump(values.map { [_1, _1.inspect] })
            """;
        Assert.All((List<object>)RubyMarshal.Load(Tools.Ruby(Script, [.. dumps.SelectMany(dump => dump)]), Cycles), row =>
        {
            // Ruby 3.4 put spaces around the arrow.
            var pair = (List<object>)row;
            string expected = Regex.Replace((string)pair[1], @":0x[0-9a-f]+| (?==>)|(?<==>) ", "");
            Assert.Equal(expected, RubyLiteral.Inspect(pair[0], new() { OldHashStyle = true }));
        });
    }

    [Fact]
    public void A_deep_copy_refers_back_to_the_copy()
    {
        RubyHash symbolized = Family().SymbolizeKeys(deep: true), permitted = Family().Permit(SymbolSet.Of("kids", "parent"), out _, deep: true);
        var indifferent = new IndifferentMap(Family());
        Assert.Same(symbolized, symbolized.Dig(Kids, 0, Symbol.Of("parent")));
        Assert.Same(permitted, permitted.Dig(Kids, 0, Symbol.Of("parent")));
        Assert.Same(indifferent, indifferent.Dig(Kids, 0, "parent"));
    }

    [Fact]
    public void What_is_only_shared_is_still_copied_each_time()
    {
        var shared = new RubyHash { ["a"] = 1 };
        RubyHash copy = new RubyHash { [1] = shared, [2] = shared }.SymbolizeKeys(deep: true);
        Assert.NotSame(copy[1], copy[2]);
    }

    [Fact]
    public void JSON_has_references_on_request()
    {
        var shared = new List<object> { 1 };
        var data = new RubyHash { ["a/b ~"] = Family(), ["twice"] = new[] { shared, shared } };
        Assert.Equal(
            """{"a/b ~":{"kids":[{"parent":{"$ref":"#/a~1b%20~0"}}]},"twice":[[1],[1]]}""",
            RubyJson.Generate(data, new() { ReferencesForCycles = true }));
        Assert.Contains(nameof(RubyJsonOptions.ReferencesForCycles), Assert.Throws<ArgumentException>(() => RubyJson.Generate(data)).Message);
        Assert.Throws<JsonException>(() => JsonSerializer.Serialize(data));
    }

    [Fact]
    public void Everything_ends_where_all_refer_to_all()
    {
        RubyHash graph = Graph([.. Enumerable.Repeat(Enumerable.Range(0, 40).ToArray(), 40)]);
        Assert.True(graph.ContentEquals(RubyMarshal.Load(RubyMarshal.Dump(graph), Cycles)));
        Assert.InRange(RubyJson.Generate(graph.NormalizeKeys(deep: true), new() { ReferencesForCycles = true }).Length, 0, 1_000_000);
        Assert.Contains("limit", Assert.Throws<ArgumentException>(() => RubyLiteral.Inspect(graph)).Message);
    }

    [Fact]
    public void The_limit_on_links_is_above_records_and_counts_digits()
    {
        var types = new RubyHash(Enumerable.Range(0, 100).Select(i => KeyValuePair.Create<object, object>(i, new string('t', 20))));
        Assert.Equal(20_000, ((List<object>)RubyMarshal.Load(RubyMarshal.Dump(Enumerable.Repeat(types, 20_000)))).Count);

        byte[] numbers = RubyMarshal.Dump(Enumerable.Repeat<object>(System.Numerics.BigInteger.Pow(10, 9_000), 20_000));
        Assert.Contains(nameof(RubyMarshalOptions.UnlimitedLinks), Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(numbers)).Cause);
        Assert.Equal(numbers, RubyMarshal.Dump(RubyMarshal.Load(numbers, new() { UnlimitedLinks = true })));
    }

    [Theory]
    [InlineData("{\u0006", "0")]
    [InlineData("o:\nRange\u0006:\nbegin", "")]
    public void What_the_reader_itself_must_expand_is_always_limited(string before, string after)
    {
        // Each list holds the next one twice, and the last a long text.
        var doubled = new StringBuilder($"{string.Concat(Enumerable.Repeat("[\b", 40))}\"\u0002\u0010\u0027{new string('x', 10_000)}");
        for (int level = 40; level > 0; level--)
            doubled.Append('@').Append((char)(level + 1 + 5)).Append('0');

        byte[] data = Encoding.Latin1.GetBytes($"\u0004\b{before}{doubled}{after}");
        Assert.Contains("limit", Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data, new() { UnlimitedLinks = true })).Cause);
    }

    private static RubyHash Family()
    {
        var parent = new RubyHash();
        parent["kids"] = new List<object> { new RubyHash { ["parent"] = parent } };
        return parent;
    }

    private static RubyHash Graph(int[][] edges)
    {
        object[] nodes = [.. edges.Select((_, number) => number % 2 == 0 ? new RubyHash() : (object)new List<object>())];
        foreach (var (node, targets) in nodes.Zip(edges))
        {
            foreach (var (index, target) in targets.Index())
            {
                (node as RubyHash)?.Add($"k{index}", nodes[target]);
                (node as List<object>)?.Add(nodes[target]);
            }
        }

        return (RubyHash)nodes[0];
    }
}
