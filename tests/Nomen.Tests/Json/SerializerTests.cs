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

    private sealed record Order(Symbol Status, Symbol None, Dictionary<Symbol, int> Counts, SymbolMap<Symbol[]> Map, SymbolSet Set, RubyHash Hash, IndifferentMap Loose);

    private sealed record Legacy([property: JsonConverter(typeof(SharedStringJsonConverter))] string City);

    [JsonSerializable(typeof(Order))]
    private sealed partial class Context : JsonSerializerContext;

    private sealed class Segment : ReadOnlySequenceSegment<byte>
    {
        public Segment(ReadOnlyMemory<byte> memory, long index, Segment next) => (Memory, RunningIndex, Next) = (memory, index, next);
    }
}
