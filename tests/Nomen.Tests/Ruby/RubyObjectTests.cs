using System.Text.Json;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public class RubyObjectTests
{
    private readonly RubyObject _order = new("Shop::Order") { Attributes = { [Symbol.Of("id")] = 7, [Symbol.Of("lines")] = RubyLiteral.Parse("""[{"SKU" => :a1}]""") } };

    [Fact]
    public void It_is_dug_into_by_symbols_and_strings()
    {
        Assert.Equal(Symbol.Of("a1"), new RubyHash { [1] = _order }.Dig(1, Symbol.Of("lines"), 0, "SKU"));
        Assert.Equal([7, null], [_order.Dig("id"), _order.Dig(Heap.FreshName())]);
    }

    [Fact]
    public void Key_operations_go_through_it_into_a_copy()
    {
        var hash = new RubyHash { ["id"] = _order };
        Assert.Equal("{id: #<Shop::Order @id=7, @lines=[{sku: :a1}]>}", hash.NormalizeKeys(deep: true).ToString());
        Assert.Equal("{id: #<Shop::Order @id=7>}", hash.Permit(SymbolSet.Of("id"), out _, deep: true).ToString());
        Assert.Equal("""#<Shop::Order @id=7, @lines=[{"SKU" => :a1}]>""", _order.ToString());
    }

    [Fact]
    public void Its_JSON_has_the_class_beside_the_attributes()
    {
        const string Json = """{"_class":"Shop::Order","id":7,"lines":[{"SKU":"a1"}]}""";
        Assert.Equal((Json, Json), (RubyJson.Generate(_order), JsonSerializer.Serialize(_order)));
        Assert.Equal(Json, RubyJson.Generate(JsonSerializer.Deserialize<RubyObject>(Json)));

        _order.Attributes[Symbol.Of("_class")] = 1;
        Assert.Contains("_class", Assert.ThrowsAny<Exception>(() => RubyJson.Generate(_order)).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("order")]
    [InlineData("A b")]
    [InlineData("A::\nB")]
    public void Its_class_is_a_constant(string name) => Assert.Throws<ArgumentException>(() => new RubyObject(name));
}
