using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Json;

public partial class SerializerTests
{
    private const string Sample = """{"Status":"paid","None":null,"Counts":{"a":1},"Map":{"z":["x"],"a":[]},"Set":["b","a"],"Hash":{"k":[1,2.0,null]},"Loose":{"n":{"m":true}}}""";

    private static readonly JsonSerializerOptions NoDuplicates = new() { AllowDuplicateProperties = false };
    private static readonly JsonSerializerOptions SnakeKeys = new() { DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseLower };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Symbols_and_collections_need_no_options(bool generated)
    {
        JsonSerializerOptions options = generated ? Context.Default.Options : JsonSerializerOptions.Default;
        var order = JsonSerializer.Deserialize<Order>(Sample, options);
        Assert.Same(Symbol.Of("paid"), order.Status);
        Assert.Equal((1, true, true), (order.Counts[Symbol.Of("a")], order.Set.Contains("b"), order.Loose.Dig(Symbol.Of("n"), "m")));
        Assert.Equal(Sample, JsonSerializer.Serialize(order, options));
    }

    [Theory]
    [InlineData("\"plain\"", "plain")]
    [InlineData("\"é\\n\\ud83d\\ude00\"", "é\n😀")]
    public void Escaped_and_split_names_are_interned_without_allocating(string json, string name)
    {
        var (symbol, converter, bytes) = (Symbol.Of(name), new SymbolJsonConverter(), Encoding.UTF8.GetBytes(json));
        for (int split = 0; split < bytes.Length; split++)
        {
            var second = new Segment(bytes.AsMemory(split), split, null);
            var sequence = new ReadOnlySequence<byte>(new Segment(bytes.AsMemory(0, split), 0, second), 0, second, bytes.Length - split);
            Heap.AssertAllocatesNothing(() =>
            {
                var reader = new Utf8JsonReader(sequence);
                reader.Read();
                Assert.True(symbol == converter.Read(ref reader, typeof(Symbol), JsonSerializerOptions.Default));
            });
        }
    }

    [Theory]
    [InlineData("""{"Status":1}""", "$.Status")]
    [InlineData("""{"Status":"\ud800"}""", "$.Status")]
    [InlineData("""{"Set":[null]}""", "$.Set")]
    [InlineData("""{"Hash":[]}""", "$.Hash")]
    public void What_is_no_name_is_a_JsonException_with_its_path(string json, string path) =>
        Assert.Equal(path, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Order>(json)).Path);

    [Fact]
    public void Strings_can_be_shared_even_across_collections()
    {
        string name = Heap.FreshName(), huge = new('x', 70_000);
        string first = JsonSerializer.Deserialize<Legacy>($$"""{"City":"{{name}}"}""").City;
        Heap.Collect();
        Assert.Same(first, JsonSerializer.Deserialize<Legacy>($$"""{"City":"{{name}}"}""").City);
        Assert.Equal(huge, JsonSerializer.Deserialize<Legacy>($$"""{"City":"{{huge}}"}""").City);
        Assert.Equal("""{"City":null}""", JsonSerializer.Serialize(JsonSerializer.Deserialize<Legacy>("""{"City":null}""")));
    }

    [Theory]
    [InlineData("""{"Hash":{"a":1,"a":2}}""")]
    [InlineData("""{"Loose":{"n":[{"a":1,"\u0061":2}]}}""")]
    [InlineData("""{"Map":{"a":[],"a":[]}}""")]
    public void Repeated_keys_are_refused_if_the_options_say_so(string json)
    {
        Assert.NotNull(JsonSerializer.Deserialize<Order>(json));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Order>(json, NoDuplicates));
    }

    [Fact]
    public void The_key_policy_applies_at_every_depth()
    {
        var hash = (RubyHash)RubyLiteral.Parse("""{UserName: {"LastSeen" => 1}}""");
        const string Expected = """{"user_name":{"last_seen":1}}""";
        Assert.Equal([Expected, Expected], new[] { JsonSerializer.Serialize(hash, SnakeKeys), JsonSerializer.Serialize(new IndifferentMap(hash), SnakeKeys) });
        hash["user_name"] = 2;
        Assert.Throws<JsonException>(() => JsonSerializer.Serialize(hash, SnakeKeys));
    }

    [Fact]
    public void An_opaque_value_is_its_text()
    {
        Assert.Equal("""["1..5"]""", JsonSerializer.Serialize(RubyLiteral.Parse("[1..5]")));
        Assert.Equal(RubyLiteral.Parse("1..5"), JsonSerializer.Deserialize<RubyOpaque>("\"1..5\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<RubyOpaque>("\"[\""));
    }

    [Fact]
    public void Shared_strings_can_be_keys_under_a_generated_context()
    {
        var context = new Context(new() { Converters = { new SharedStringJsonConverter() }, DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseLower });
        var counts = JsonSerializer.Deserialize("""{"NewYork":1}""", context.DictionaryStringInt32);
        Assert.Equal("""{"new_york":1}""", JsonSerializer.Serialize(counts, context.DictionaryStringInt32));
    }

    private sealed record Order(Symbol Status, Symbol None, Dictionary<Symbol, int> Counts, SymbolMap<Symbol[]> Map, SymbolSet Set, RubyHash Hash, IndifferentMap Loose);

    private sealed record Legacy([property: JsonConverter(typeof(SharedStringJsonConverter))] string City);

    [JsonSerializable(typeof(Order))]
    [JsonSerializable(typeof(Dictionary<string, int>))]
    private sealed partial class Context : JsonSerializerContext;
}
