using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Json;

public class RubyJsonTests
{
    [Fact]
    public void Parse_can_symbolize_names()
    {
        const string Json = """{"a":{"b c":["x",1,1.0,1e2,-123456789012345678901234567890,null,true]}}""";
        Assert.Equal("""{a: {"b c": ["x", 1, 1.0, 100.0, -123456789012345678901234567890, nil, true]}}""", RubyJson.Parse(Json, symbolizeNames: true).ToString());
        Assert.Equal(Json.Replace("1e2", "100.0"), RubyJson.Generate(RubyJson.Parse(Json)));
    }

    [Theory]
    [InlineData("[1,\n x]", "2:2:")]
    [InlineData("[\n\"\\ud800\"]", "2:1:")]
    [InlineData("{\"a\":", "1:")]
    [InlineData("1 2", "1:3:")]
    [InlineData("", "1:1:")]
    public void Bad_JSON_gets_its_place(string json, string place) => Assert.StartsWith(place, Assert.Throws<RubyFormatException>(() => RubyJson.Parse(json)).Message);

    [Fact]
    public void Limits_are_those_of_Ruby_literals()
    {
        string deepest = new string('[', 512) + new string(']', 512);
        Assert.Equal(deepest, RubyJson.Generate(RubyJson.Parse(deepest)));
        Assert.Throws<RubyFormatException>(() => RubyJson.Parse($"[{deepest}]"));
        Assert.Throws<RubyFormatException>(() => RubyJson.Parse(new string('9', 10_001)));
    }

    [Fact]
    public void Other_values_and_keys_become_text() => Assert.Equal(
        """{"1":"a","":"1..2","[:b]":"2024-01-05 10:00:00 UTC","é":"<\n>"}""",
        RubyJson.Generate(RubyLiteral.Parse("""{1 => :a, nil => 1..2, [:b] => 2024-01-05 10:00:00 UTC, é: "<\n>"}""")));

    [Fact]
    public void Indenting_covers_every_kind_of_number() =>
        Assert.Equal("[\n  1.0,\n  2,\n  18446744073709551616\n]", RubyJson.Generate(RubyLiteral.Parse("[1.0, 2, 18446744073709551616]"), new() { Indented = true }));

    [Fact]
    public void What_JSON_cannot_hold_is_an_error_or_a_choice()
    {
        object odd = RubyLiteral.Parse("""{a: [NaN, -Infinity, "\xFFa"]}"""), both = RubyLiteral.Parse("""{id: 1, "id" => 2}""");
        Assert.Equal("JSON cannot hold NaN, found at [\"a\", 0].", Assert.Throws<ArgumentException>(() => RubyJson.Generate(odd)).Message);
        Assert.Equal("""{"a":[null,null,null]}""", RubyJson.Generate(odd, new() { Unrepresentable = Unrepresentable.WriteNull }));
        Assert.Equal("""{"a":["NaN","-Infinity","\\xFFa"]}""", RubyJson.Generate(odd, new() { Unrepresentable = Unrepresentable.WriteText }));
        Assert.Contains("\"id\"", Assert.Throws<ArgumentException>(() => RubyJson.Generate(both)).Message);
        Assert.Equal("""{"id":2}""", RubyJson.Generate(both, new() { KeyConflict = KeyConflict.KeepLast }));
        Assert.Throws<ArgumentException>(() => RubyJson.Generate("\uD800"));
    }
}
