using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public partial class MappingTests
{
    private const string Source = """
        {order_id: 7, "customer_name" => :al, status: :on_hold, placed_at: 2024-07-01 12:30:15.123456789 +0200, note: nil, unknown: 1..2,
         lines: [{sku: "a", unit_price: 19.99, tags: [:new, "sale"]}], totals: {paid: 1, "on_hold" => 2}}
        """;

    private enum Status
    {
        Paid,
        OnHold,
    }

    [Fact]
    public void A_hash_becomes_nested_records()
    {
        Assert.All([Parse(Source).To<Order>(), RubyData.To(Parse(Source), Contracts.Default.Order)], order =>
        {
            Assert.Equal((7, "al", Status.OnHold, null), (order.OrderId, order.CustomerName, order.Status, order.Note));
            Assert.Equal("2024-07-01T12:30:15.1234567+02:00", order.PlacedAt.ToString("O"));
            Assert.Equal(("a", 19.99m), (order.Lines[0].Sku, order.Lines[0].UnitPrice));
            Assert.Equal([Symbol.Of("new"), Symbol.Of("sale")], order.Lines[0].Tags);
            Assert.Equal(new() { [Status.Paid] = 1, [Status.OnHold] = 2 }, order.Totals);
        });
    }

    [Fact]
    public void An_object_fills_a_class_and_its_unused_cycles_do_not_matter()
    {
        var user = new RubyObject("User") { Attributes = { [Symbol.Of("address_line_1")] = "Main St", [Symbol.Of("admin?")] = true, [Symbol.Of("k")] = 3 } };
        user.Attributes[Symbol.Of("self")] = user;
        user.Attributes[Symbol.Of("raw")] = user;
        Person person = user.To<Person>();
        Assert.Equal(("Main St", true, 3, 18), (person.AddressLine1, person.Admin, person.Kind, person.Age));
        Assert.Same(user, person.Raw);
    }

    [Fact]
    public void Loading_and_mapping_keep_no_symbol_alive()
    {
        WeakReference name = Heap.Drop(() =>
        {
            Symbol fresh = Symbol.Of(Heap.FreshName());
            var user = new RubyObject("User") { Attributes = { [fresh] = new RubyHash { [fresh] = fresh } } };
            new RubyOrigin { Variables = new() { [fresh] = user } }.AttachTo(user.Attributes[fresh]);
            var loaded = (RubyObject)RubyMarshal.Load(RubyMarshal.Dump(user), new() { AllowCycles = true, Exact = true });
            Assert.Equal(18, loaded.To<Person>().Age);
            Assert.Same(fresh, loaded.To<SymbolMap<Dictionary<Symbol, Symbol>>>()[fresh][fresh]);
            Assert.Same(fresh, To<Symbol>(fresh.Inspect()));
            return fresh;
        });
        Heap.Collect();
        Assert.False(name.IsAlive);
    }

    [Fact]
    public void Each_kind_of_value_has_its_types()
    {
        Assert.Equal(new DateTime(2024, 1, 5, 9, 0, 0, DateTimeKind.Utc), To<DateTime>("Fri, 05 Jan 2024 10:00:00.000000001 CET +01:00"));
        Assert.Equal([new DateOnly(2024, 1, 5), null], To<DateOnly?[]>("[Fri, 05 Jan 2024, nil]"));
        Assert.Equal([[0xFF], [0x61]], To<ImmutableArray<byte[]>>("""["\xFF", "a"]""").ToArray());
        Assert.Equal([double.NaN, 1], To<double[]>("[NaN, 1]"));
        Assert.Equal([BigInteger.One, BigInteger.Pow(10, 30)], To<BigInteger[]>($"[1, {BigInteger.Pow(10, 30)}]"));
        Assert.Equal([Status.OnHold, Status.Paid], To<List<Status>>("""[1, "paid"]"""));
        Assert.Equal("{a: 1}", To<SymbolMap<int>>("""{"a" => 1}""").ToString());
        Assert.Equal("""{a: 1, "a" => [:b]}""", RubyLiteral.Inspect(To<Dictionary<object, object>>("""{a: 1, "a" => [:b]}""")));
        Assert.Equal(new Point(1, 2), To<Point?>("{x: 1, y: 2}"));
        Assert.Equal("1..2", To<Dictionary<int, string>>("{5 => 1..2}")[5]);
    }

    [Theory]
    [InlineData("unit_price: 19.99", "unit_price: :free", "at [:lines, 0, :unit_price] is :free")]
    [InlineData("order_id: 7", "order_id: 7000000000", "at [:order_id] is 7000000000, and does not fit")]
    [InlineData("\"customer_name\" => :al", "\"customer_name\" => nil", "at [\"customer_name\"] is nil")]
    [InlineData("\"customer_name\" => :al", "\"customer_name\" => [1]", "at [\"customer_name\"] is a List")]
    [InlineData("status: :on_hold", "status: :lost", "at [:status] is :lost")]
    [InlineData("status: :on_hold", "status: 9", "at [:status] is 9")]
    [InlineData("tags: [:new, \"sale\"]", "tags: {}", "at [:lines, 0, :tags] is a RubyHash")]
    [InlineData("tags: [:new,", "tags: [1,", "at [:lines, 0, :tags, 0] is 1")]
    [InlineData("sku: \"a\", ", "", "at [:lines, 0] has no sku")]
    [InlineData("order_id: 7", "order_id: 7, \"order_id\" => 8", "at the top has both :order_id and \"order_id\"")]
    [InlineData("paid: 1", "lost: 1", "at [:totals] has the key :lost")]
    [InlineData("paid: 1", "on_hold: 1", "at [:totals] has both")]
    public void An_error_names_the_path(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidCastException>(() => To<Order>(Source.Replace(right, wrong))).Message);

    [Fact]
    public void A_cycle_that_the_type_follows_is_an_error_with_its_path()
    {
        RubyHash node = Parse("{next: {}}");
        ((RubyHash)node.Values.Single())["next"] = node;
        Assert.Contains("""at [:next, "next"] refers back""", Assert.Throws<InvalidCastException>(node.To<Node>).Message);
    }

    [Fact]
    public void The_data_never_chooses_a_type()
    {
        Animal animal = To<Animal>("""{"$type" => "dog", other: 1}""");
        Assert.IsType<Animal>(animal);
        Assert.Equal(["$type", "other"], animal.Rest.Keys);
        Assert.IsType<Animal>(new RubyObject(nameof(Dog)).To<Animal>());
    }

    [Fact]
    public void The_callers_options_apply()
    {
        var options = new JsonSerializerOptions { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow, Converters = { new SharedStringJsonConverter() } };
        Assert.Same(SharedString.Of("Main St"), RubyData.To<Person>(Parse("""{address_line1: "Main St"}"""), options).AddressLine1);
        Assert.Contains(":z", Assert.Throws<InvalidCastException>(() => RubyData.To<Point>(Parse("{x: 1, y: 2, z: 3}"), options)).Message);
    }

    [Fact]
    public void JSON_can_have_times_in_ISO_8601_and_bytes_in_Base64()
    {
        var values = (List<object>)RubyLiteral.Parse("""
            [2024-01-05 10:00:00 +0100, 2024-01-05 10:00:00.123456789 UTC, 1850-01-01 00:00:00 1/3 +001932, Fri, 05 Jan 2024, "\xFF", "text"]
            """);
        values.Add(new RubyObject("Table", RubyObjectKind.Dump) { Attributes = { [Symbol.Of("_payload")] = "a" } });
        Assert.Equal(
            """["2024-01-05T10:00:00+01:00","2024-01-05T10:00:00.123456789Z","1849-12-31T23:40:28.333333333Z","2024-01-05","/w==","text",{"_class":"Table","_payload":"YQ=="}]""",
            RubyJson.Generate(values, new() { IsoTimes = true, BytesAsBase64 = true }));
    }

    private static RubyHash Parse(string source) => (RubyHash)RubyLiteral.Parse(source);

    private static T To<T>(string source) => RubyData.To<T>(RubyLiteral.Parse(source));

#nullable enable
    private readonly record struct Point(int X, int Y);

    private sealed record Order(int OrderId, string CustomerName, Status Status, DateTimeOffset PlacedAt, string? Note, List<Line> Lines, Dictionary<Status, int> Totals);

    private sealed record Line(string Sku, decimal UnitPrice, Symbol[] Tags, int Count = 1);

    private sealed class Node
    {
        public Node? Next { get; set; }
    }

    private sealed class Person
    {
        public string? AddressLine1 { get; set; }

        public bool Admin { get; init; }

        [JsonPropertyName("k")]
        public int Kind { get; set; }

        public int Age { get; set; } = 18;

        public object? Raw { get; set; }

        [JsonIgnore]
        public Person? Self { get; set; }
    }

    [JsonDerivedType(typeof(Dog), "dog")]
    private class Animal
    {
        [JsonExtensionData]
        public Dictionary<string, object?> Rest { get; set; } = [];
    }

    private sealed class Dog : Animal;

    [JsonSerializable(typeof(Order))]
    private sealed partial class Contracts : JsonSerializerContext;
}
