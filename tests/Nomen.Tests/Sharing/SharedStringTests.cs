using System.Buffers;
using System.Diagnostics.Metrics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.XPath;
using CsCheck;
using Nomen.Json;

namespace Nomen.Tests.Sharing;

public class SharedStringTests
{
    private static readonly JsonSerializerOptions Sharing = new() { Converters = { new SharedStringJsonConverter() } };

    [Fact]
    public void Any_string_is_one_object_also_with_lone_surrogates() => Gen.String[Gen.Char["a\0é\uD83D\uDE00"], 0, 120].Check(text =>
    {
        string shared = SharedString.Of(text);
        Assert.Equal(text, shared);
        Assert.Same(shared, SharedString.Of(new string(text)));
        Assert.Same(shared, SharedString.Of($"<{text}>".AsSpan()[1..^1]));
    });

    [Fact]
    public void Null_gives_null_and_a_new_string_becomes_the_shared_one()
    {
        string text = Heap.FreshName();
        Assert.Null(SharedString.Of((string)null));
        Assert.Same(text, SharedString.Of(text));
        Assert.Same(string.Empty, SharedString.Of(ReadOnlySpan<byte>.Empty));
        Assert.False(Symbol.TryGet(text, out _));
    }

    [Fact]
    public void There_is_no_limit_on_the_length()
    {
        string huge = new('é', 5_000_000);
        Assert.Same(SharedString.Of(huge), SharedString.Of(Encoding.UTF8.GetBytes(huge)));
    }

    [Fact]
    public void Invalid_UTF8_is_an_error_with_its_offset() =>
        Assert.Contains("0xFF at offset 2", Assert.Throws<ArgumentException>(() => SharedString.Of([(byte)'o', (byte)'k', 0xFF])).Message);

    [Fact]
    public void A_string_stays_shared_while_it_is_held_and_goes_with_one_collection()
    {
        char[] text = Heap.FreshName().ToCharArray();
        WeakReference dropped = Heap.Drop(() =>
        {
            string held = SharedString.Of(text);
            Heap.Collect();
            Assert.Same(held, SharedString.Of(text));
            return held;
        });
        GC.Collect();
        Assert.False(dropped.IsAlive);
    }

    [Fact]
    public void A_hit_allocates_nothing() => Generators.Name.Select(Gen.Int[1, 20], (name, times) => string.Concat(Enumerable.Repeat(name, times))).Check(text =>
    {
        var (held, copy, utf8) = (SharedString.Of(text), new string(text), Encoding.UTF8.GetBytes(text));
        Heap.AssertAllocatesNothing(() => _ = (SharedString.Of(copy), SharedString.Of(copy.AsSpan()), SharedString.Of(utf8)));
        GC.KeepAlive(held);
    });

    [Fact]
    public void The_converter_reads_every_string_as_the_serializer_would() => Generators.Name.Check(name =>
    {
        string json = JsonSerializer.Serialize(new Dictionary<string, string[]> { [name] = [name, null] });
        var read = JsonSerializer.Deserialize<Dictionary<string, string[]>>(json, Sharing);
        Assert.Same(SharedString.Of(name), read.Keys.Single());
        Assert.Same(SharedString.Of(name), read[name][0]);
        Assert.Equal(json, JsonSerializer.Serialize(read, Sharing));
    });

    [Fact]
    public void The_converter_shares_long_strings_across_collections_and_keeps_none_alive()
    {
        string json = $"\"{Heap.FreshName()}{new string('x', 70_000)}\"";
        WeakReference read = Heap.Drop(() =>
        {
            string first = JsonSerializer.Deserialize<string>(json, Sharing);
            Heap.Collect();
            Assert.Same(first, JsonSerializer.Deserialize<string>(json, Sharing));
            return first;
        });
        Heap.Collect();
        Assert.False(read.IsAlive);
    }

    [Fact]
    public void The_converter_shares_a_string_that_is_split_between_buffers()
    {
        byte[] json = "\"größe\\n\""u8.ToArray();
        string held = SharedString.Of("größe\n");
        for (int split = 0; split < json.Length; split++)
        {
            var second = new Segment(json.AsMemory(split), split, null);
            var reader = new Utf8JsonReader(new ReadOnlySequence<byte>(new Segment(json.AsMemory(0, split), 0, second), 0, second, json.Length - split));
            Assert.Same(held, JsonSerializer.Deserialize<string>(ref reader, Sharing));
        }
    }

    [Theory]
    [InlineData("""{"City":1}""")]
    [InlineData("""{"City":"\ud800"}""")]
    [InlineData("{\"City\":\"\u00FF\"}")]
    public void Bad_JSON_is_the_same_error_with_the_converter(string latin1)
    {
        byte[] json = Encoding.Latin1.GetBytes(latin1);
        Assert.Equal(
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Place>(json)).Message,
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Place>(json, Sharing)).Message);
    }

    [Fact]
    public void Extension_data_goes_through_the_converter_unchanged()
    {
        const string Json = """{"City":"Oslo","OtherKey":"kept"}""";
        var options = new JsonSerializerOptions(Sharing) { DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseLower };
        Assert.Equal(Json, JsonSerializer.Serialize(JsonSerializer.Deserialize<Place>(Json, options), options));
    }

    [Fact]
    public void The_name_table_answers_as_the_framework_s_does()
    {
        XmlNameTable[] tables = [new NameTable(), SharedString.NameTable];
        Generators.Name.Check(text =>
        {
            string name = text.Length == 0 ? "" : Heap.FreshName() + text;
            char[] chars = $"<{name}>".ToCharArray();
            Assert.Equal(tables[0].Get(name), tables[1].Get(name));
            foreach (XmlNameTable table in tables)
            {
                string added = table.Add(chars, 1, name.Length);
                Assert.Equal(name, added);
                Assert.All([table.Add(name), table.Get(name), table.Get(chars, 1, name.Length)], again => Assert.Same(added, again));
            }
        });
        Assert.Throws<ArgumentNullException>(() => SharedString.NameTable.Add(null));
    }

    [Fact]
    public void Documents_on_many_threads_share_the_name_table_and_answer_after_a_collection()
    {
        string name = Heap.FreshName(), xml = $"""<all xmlns:x="urn:{name}"><{name} x:id="1"/><{name} x:id="2"/></all>""";
        XmlDocument[] documents = [.. ParallelEnumerable.Range(0, 64).Select(_ => Load(xml))];
        var navigator = new XPathDocument(XmlReader.Create(new StringReader(xml), new() { NameTable = SharedString.NameTable })).CreateNavigator();
        Heap.Collect();

        Assert.Single(documents.Select(document => document.DocumentElement.FirstChild.Name).Distinct(ReferenceEqualityComparer.Instance));
        Assert.All(documents, document => Assert.Equal((2, 2), (document.GetElementsByTagName(name).Count, document.SelectNodes($"//{name}").Count)));
        Assert.Equal("2", ((XmlElement)documents[0].DocumentElement.LastChild).GetAttribute("id", $"urn:{name}"));
        Assert.Equal(2, navigator.Select($"//{name}").Count);
    }

    [Fact]
    public void The_name_table_keeps_no_name_alive()
    {
        WeakReference name = Heap.Drop(() => Load($"<{Heap.FreshName()}/>").DocumentElement.Name);
        Heap.Collect();
        Assert.False(name.IsAlive);
    }

    [Fact]
    public void Metrics_count_the_living_and_the_reclaimed()
    {
        SharedString.Of(Heap.FreshName());
        Heap.Collect();
        var before = Readings();
        string[] held = [.. Enumerable.Range(0, 1_000).Select(_ => SharedString.Of(Heap.FreshName()))];
        Heap.Drop(() => Enumerable.Range(0, 500).Select(_ => SharedString.Of(Heap.FreshName())).ToList());
        Heap.Collect();

        var after = Readings();
        Assert.Equal(1_000, after["nomen.strings.live"] - before["nomen.strings.live"]);
        Assert.Equal(500, after["nomen.strings.reclaimed"] - before["nomen.strings.reclaimed"]);
        Assert.InRange(after["nomen.strings.table.memory"], 1_000 * 32, long.MaxValue);
        GC.KeepAlive(held);
    }

    private static Dictionary<string, long> Readings()
    {
        Dictionary<string, long> readings = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, self) => self.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => readings[instrument.Name] = value);
        listener.Start();
        listener.RecordObservableInstruments();
        return readings;
    }

    private static XmlDocument Load(string xml)
    {
        var document = new XmlDocument(SharedString.NameTable);
        document.LoadXml(xml);
        return document;
    }

    private sealed class Place
    {
        public string City { get; set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement> Others { get; set; }
    }
}
