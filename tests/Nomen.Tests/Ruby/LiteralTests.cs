using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public class LiteralTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Parse_undoes_Inspect(bool old, bool indented) => Values.Tree(3).Check(
        value => Values.AssertSame(value, RubyLiteral.Parse(RubyLiteral.Inspect(value, new() { OldHashStyle = old, Indented = indented }))), cases: 1_500);

    [Fact]
    public void Every_proper_prefix_of_a_hash_fails_with_a_place()
    {
        Values.Hash(2).Check(hash => AssertPrefixesFail(RubyLiteral.Inspect(hash, new() { OldHashStyle = hash.Count % 2 == 0 })), cases: 40);
        AssertPrefixesFail("""{"f"=>#<U @t=#<File:/a>, @n="x>}">, :t=>2024-01-05 10:00:00 +0100, r: [1..2, /}/i, (1/3), %i[a }], "\u{41}\M-\C-a", ?a, 0x1F, A::B]}""");

        static void AssertPrefixesFail(string source)
        {
            Assert.IsType<RubyHash>(RubyLiteral.Parse(source));
            for (int length = 0; length < source.Length; length++)
            {
                var error = Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(source[..length]));
                Assert.InRange(error.Column, 1, length + 1);
                Assert.Equal($"{error.Line}:{error.Column}: {error.Cause}", error.Message);
            }
        }
    }

    [Theory]
    [InlineData("{a: 1,\n \"😀\" => \"open}", "2:9: the string that starts here is never closed")]
    [InlineData("[1,\n  [2", "2:3: the array that starts here is never closed")]
    [InlineData("{a: 1 b: 2}", "1:7: expected ',' or '}', but found 'b'")]
    [InlineData("[system(\"x\")]", "1:2: 'system' is a variable or a method call")]
    [InlineData("File.read(\"x\")", "1:5: this is a method call")]
    [InlineData("%x(ls)", "1:1: %x runs a command")]
    [InlineData("<<~TEXT", "1:1: heredocs")]
    [InlineData("\"a#{1 + 1}\"", "1:3: only a variable's name")]
    [InlineData("\"a#{name}\"", "1:3: no value was given for the interpolation of 'name'")]
    [InlineData("\"#@name\"", "1:2: no value was given")]
    [InlineData("\"#$1\"", "1:2: no value was given")]
    [InlineData("1 2", "1:3: expected the end of the text")]
    public void Errors_give_the_place_and_the_cause(string source, string message) =>
        Assert.StartsWith(message, Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(source)).Message);

    [Fact]
    public void Interpolated_values_stay_text()
    {
        var variables = new SymbolMap<object> { [Symbol.Of("n")] = 7, [Symbol.Of("@who")] = "a \"#{n}\"", [Symbol.Of("none")] = null, [Symbol.Of("s")] = Symbol.Of("x") };
        object value = RubyLiteral.Parse("""[:"item_#{n}", "#@who#{ none }", %I[#{@who} #{s}], '#{n}', {"k#{n}": 1}]""", variables);
        Assert.Equal("""[:item_7, "a \"\#{n}\"", [:"a \"\#{n}\"", :x], "\#{n}", {k7: 1}]""", RubyLiteral.Inspect(value));
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a: ", "}")]
    [InlineData("(", ")")]
    [InlineData("Set[", "]")]
    [InlineData("1..[", "]")]
    public void Nesting_is_limited_to_512(string opener, string closer)
    {
        string Nested(int depth) => string.Concat(Enumerable.Repeat(opener, depth)) + 1 + string.Concat(Enumerable.Repeat(closer, depth));
        Assert.NotEmpty(RubyLiteral.Inspect(RubyLiteral.Parse(Nested(512))));
        Assert.Contains("512", Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(Nested(513))).Cause);
        Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(Nested(100_000)));
    }

    [Fact]
    public void Huge_numbers_and_names_are_refused()
    {
        Assert.Equal(10_000, RubyLiteral.Inspect(RubyLiteral.Parse(new string('9', 10_000))).Length);
        Assert.Contains("limit", Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(new string('9', 10_001))).Cause);
        Assert.Contains("limit", Assert.Throws<RubyFormatException>(() => RubyLiteral.Parse(":" + new string('a', 70_000))).Cause);
    }

    [Fact]
    public void Cycles_print_as_in_Ruby_and_repeats_print_in_full()
    {
        List<object> list = [1], shared = [];
        var hash = new RubyHash { [Symbol.Of("list")] = list, ["x"] = shared, ["y"] = shared };
        list.AddRange([list, hash]);
        Assert.Equal("""{list: [1, [...], {...}], "x" => [], "y" => []}""", RubyLiteral.Inspect(hash));
    }

    [Fact]
    public void Inspect_has_an_old_and_an_indented_style()
    {
        object value = RubyLiteral.Parse("""{a: [1, {}], "b" => nil}""");
        Assert.Equal("""{:a=>[1, {}], "b"=>nil}""", RubyLiteral.Inspect(value, new() { OldHashStyle = true }));
        Assert.Equal("{\n  a: [\n    1,\n    {}\n  ],\n  \"b\" => nil\n}", RubyLiteral.Inspect(value, new() { Indented = true }));
    }

    [Fact]
    public void Inspect_takes_everyday_dotnet_values_and_refuses_the_rest()
    {
        object[] values = [(byte)1, 0.1f, 1.50m, 'c', new[] { 1, 2 }, new Dictionary<string, int> { ["a"] = 1 }, ulong.MaxValue];
        Assert.Equal("""[1, 0.1, 1.50, "c", [1, 2], {"a" => 1}, 18446744073709551615]""", RubyLiteral.Inspect(values));
        Assert.Contains("System.Guid", Assert.Throws<ArgumentException>(() => RubyLiteral.Inspect(Guid.Empty)).Message);
        Assert.Throws<ArgumentException>(() => RubyLiteral.Inspect("\uD800"));
        Assert.Throws<ArgumentException>(() => RubyLiteral.Inspect(Enumerable.Range(0, 513).Aggregate((object)1, (inner, _) => new[] { inner })));
    }
}
