using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

/// <summary>What Ruby programs print, which is more than Ruby can read back.</summary>
public class LogTests
{
    [Theory]
    [InlineData("{:ok?=>1, :x==>2, :<=>3}", """{ok?: 1, "x=": 2, "<": 3}""")]
    [InlineData("{:<==>1, :<=>=>2, :>=>3, :>==>4, :===>5, :====>6, :!=>7, :!==>8}", """{"<=": 1, "<=>": 2, ">": 3, ">=": 4, "==": 5, "===": 6, "!": 7, "!=": 8}""")]
    [InlineData("{:[]=>:<=>, :go!=>:a=, :<=>:b}", """{"[]": :<=>, go!: :a=, "<": :b}""")]
    [InlineData("[NaN, Infinity, -Infinity, 0.15e3]", "[NaN, Infinity, -Infinity, 150.0]")]
    public void Old_and_unreadable_forms_are_read(string source, string expected) => Assert.Equal(expected, RubyLiteral.Inspect(RubyLiteral.Parse(source)));

    [Theory]
    [InlineData(RubyOpaqueKind.Dump, """#<Upload @t=#<File:/a>, @n="x>y">""")]
    [InlineData(RubyOpaqueKind.Dump, "#<User id: 1,\n name: \"a\\\"> b\", tags: [#<Tag id: 2>, #<Tag id: 3>]>")]
    [InlineData(RubyOpaqueKind.Dump, """#<ActionController::Parameters {"a"=>{"b"=>[1]}, :c => 2} permitted: false>""")]
    [InlineData(RubyOpaqueKind.Dump, "#<Tempfile:/tmp/my file (closed)>")]
    [InlineData(RubyOpaqueKind.Dump, "#<Rule @a=:>, @b=:<=>, @c=:>>")]
    [InlineData(RubyOpaqueKind.Dump, "#<#<Class:0x01>:0x02 @a=#<B @c=#<D>>>")]
    [InlineData(RubyOpaqueKind.Dump, "#<RuntimeError: it's 5\" > 3>")]
    [InlineData(RubyOpaqueKind.Dump, "#<NoMethodError: undefined method 'x' for #<Foo> here>")]
    [InlineData(RubyOpaqueKind.Dump, "#<Method: Integer#<=>(_)>")]
    [InlineData(RubyOpaqueKind.Dump, "#<Proc:0x01 a.rb:1 (lambda)>")]
    [InlineData(RubyOpaqueKind.Dump, "#<Set: {1, :a}>")]
    [InlineData(RubyOpaqueKind.Dump, "Set[1, \"]\"]")]
    [InlineData(RubyOpaqueKind.Range, "1..5")]
    [InlineData(RubyOpaqueKind.Range, "\"a\"...\"z\"")]
    [InlineData(RubyOpaqueKind.Range, "-1.5..")]
    [InlineData(RubyOpaqueKind.Range, "..Infinity")]
    [InlineData(RubyOpaqueKind.Range, "2024-01-05 10:00:00 UTC..2024-01-06 10:00:00 UTC")]
    [InlineData(RubyOpaqueKind.Regexp, @"/\A[a,}]\/+\z/mi")]
    [InlineData(RubyOpaqueKind.Regexp, "%r{a{2}/}x")]
    [InlineData(RubyOpaqueKind.Number, "(-1/3)")]
    [InlineData(RubyOpaqueKind.Number, "(1.5-2.0i)")]
    [InlineData(RubyOpaqueKind.Number, "((1/1)+(2/1)*i)")]
    [InlineData(RubyOpaqueKind.Number, "3r")]
    [InlineData(RubyOpaqueKind.Time, "2024-01-05")]
    [InlineData(RubyOpaqueKind.Time, "2024-01-05 10:00:00.123456789 +0100")]
    [InlineData(RubyOpaqueKind.Time, "2024-01-05 10:00:00.000000000 CET +01:00")]
    [InlineData(RubyOpaqueKind.Time, "1969-12-31 22:59:31 225179981368525/2251799813685248 -010030")]
    [InlineData(RubyOpaqueKind.Time, "Fri, 05 Jan 2024")]
    [InlineData(RubyOpaqueKind.Time, "Fri, 05 Jan 2024 10:00:00.000000000 -03 -03:00")]
    [InlineData(RubyOpaqueKind.Constant, "Admin::User")]
    [InlineData(RubyOpaqueKind.Constant, "User(id: integer, name: string)")]
    [InlineData(RubyOpaqueKind.Omitted, "[FILTERED]")]
    [InlineData(RubyOpaqueKind.Omitted, "[...]")]
    [InlineData(RubyOpaqueKind.Omitted, "{...}")]
    public void A_value_with_no_equivalent_is_kept_whole_wherever_it_stands(RubyOpaqueKind kind, string text)
    {
        var opaque = Assert.IsType<RubyOpaque>(RubyLiteral.Parse(text));
        Assert.Equal((kind, text), (opaque.Kind, opaque.Text));
        foreach (string arrow in new[] { "=>", " => " })
        {
            var hash = (RubyHash)RubyLiteral.Parse($"{{1{arrow}{text}, {text}{arrow}[{text}], 2{arrow}{text}}}");
            Values.AssertSame(new RubyHash { [1] = opaque, [opaque] = new List<object> { opaque }, [2] = opaque }, hash);
        }
    }

    [Fact]
    public void Times_that_dotnet_can_hold_become_its_own_types()
    {
        const string Source = "[2024-01-05 10:00:00 +0100, 2024-01-05 10:00:00.25 -0330, 2024-01-05 10:00:00 UTC, #<Date: 2024-01-05 ((2460315j,0s,0n),+0s,2299161j)>]";
        var values = (List<object>)RubyLiteral.Parse(Source);
        var ten = new DateTime(2024, 1, 5, 10, 0, 0);
        Assert.Equal([new DateTimeOffset(ten, TimeSpan.FromHours(1)), new DateTimeOffset(ten.AddSeconds(0.25), TimeSpan.FromHours(-3.5)), ten, new DateOnly(2024, 1, 5)], values);
        Assert.Equal(Source, RubyLiteral.Inspect(values));
    }

    [Theory]
    [InlineData("0.1", typeof(double))]
    [InlineData("123456789012345678.91", typeof(decimal))]
    [InlineData("1.23456789012345678901234567890123456789", typeof(RubyOpaque))]
    public void Digits_are_kept_on_request(string number, Type type)
    {
        Assert.All([RubyLiteral.Parse(number), RubyJson.Parse(number)], value => Assert.IsType<double>(value));
        Assert.All([RubyLiteral.Parse(number, keepDigits: true), RubyJson.Parse(number, symbolizeNames: false, keepDigits: true)], value =>
            Assert.Equal((type, number, number), (value.GetType(), RubyLiteral.Inspect(value), RubyJson.Generate(value))));
    }

    [Fact]
    public void A_string_that_is_not_UTF8_keeps_its_bytes() => Assert.Equal(new byte[] { 0x89, (byte)'P', 0xC3, 0xA9 }, RubyLiteral.Parse("\"\\x89Pé\""));
}
