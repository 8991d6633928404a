using System.Text;
using System.Text.RegularExpressions;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Tests;

namespace Nomen.Yaml.Tests;

public class ObjectTests
{
    private static readonly RubyYamlOptions Objects = new() { AllowObjects = true };
    private static readonly RubyJsonOptions Lenient = new() { KeyConflict = KeyConflict.KeepLast };

    [Fact]
    public void Conformance_with_Psych() => Recordings.Check("objects.jsonl", row =>
    {
        object value = RubyYaml.Load((string)row["yaml"], Objects);
        Assert.Equal((string)row["from_yaml"], RubyLiteral.Inspect(value));

        // An opaque value is dumped as its text, which JSON does not tell apart.
        Assert.Equal(RubyJson.Generate(value, Lenient), RubyJson.Generate(RubyYaml.Load(RubyYaml.Dump(value), Objects), Lenient));
    });

    [RubyFact("psych")]
    public void Conformance_of_what_is_dumped_again() => Recordings.AssertRubyLoads("YAML.unsafe_load", Recordings.Rows("objects.jsonl")
        .Where(row => (string)row["from_yaml"] == (string)row["inspect"] && !Regex.IsMatch((string)row["yaml"], "!ruby/(object:[RC]|range|regexp|class|module)"))
        .Select(row => ((string)row["source"], Encoding.UTF8.GetBytes(RubyYaml.Dump(RubyYaml.Load((string)row["yaml"], Objects))))));

    [Theory]
    [InlineData("!ruby/object:Job\nowner: !ruby/class 'Report'\nargs: [!ruby/object:A::B {n: 1}]", """{"_class":"Job","owner":"Report","args":[{"_class":"A::B","n":1}]}""")]
    [InlineData("[!ruby/object:BigDecimal '18:0.0', !ruby/object:BigDecimal 18:0.1999e2]", "[0.0,19.99]")]
    [InlineData("!ruby/hash-with-ivars:Params\nelements: {a: 1}\nivars:\n  :@permitted: false", """{"a":1}""")]
    [InlineData("!ruby/hash:Mash\nports: !ruby/array:List [80]", """{"ports":[80]}""")]
    [InlineData("!ruby/array:List\ninternal: [1]\nivars: {}", "[1]")]
    [InlineData("a: !ruby/string\n  str: foo\n  '@note': 1", """{"a":"foo"}""")]
    [InlineData("!ruby/object:Set\nhash: {1: true, a: true}", """[1,"a"]""")]
    [InlineData("!ruby/range 1..5", "\"1..5\"")]
    [InlineData("!ruby/exception:KeyError\nmessage: gone", """{"_class":"KeyError","message":"gone"}""")]
    [InlineData("!ruby/object:ActiveSupport::TimeWithZone\nutc: 2024-03-01 10:00:00 Z\ntime: 2024-03-01 11:00:00 Z", "\"2024-03-01 11:00:00 +0100\"")]
    public void Well_known_classes_have_their_meaning(string yaml, string json) => Assert.Equal(json, RubyJson.Generate(RubyYaml.Load(yaml, Objects)));

    [Theory]
    [InlineData("--- &1\n- *1\n")]
    [InlineData("--- &1 !ruby/object:Actor\nresult: !ruby/struct:Result\n  battler: *1\n")]
    public void A_cycle_is_loaded_on_request_and_dumped_with_an_anchor(string yaml)
    {
        Assert.Contains(nameof(RubyYamlOptions.AllowCycles), Assert.Throws<RubyFormatException>(() => RubyYaml.Load(yaml, Objects)).Cause);
        Assert.Equal(yaml, RubyYaml.Dump(RubyYaml.Load(yaml, Objects with { AllowCycles = true })));
    }

    [Fact]
    public void A_complex_number_with_a_rational_part_survives_a_round_trip()
    {
        const string Yaml = "--- !ruby/object:Complex\nreal: '1/3'\nimage: -0.25\n";
        Assert.Equal(Yaml, RubyYaml.Dump(RubyYaml.Load(Yaml, Objects)));

        byte[] exact = RubyMarshal.Dump(RubyYaml.Load(Yaml, Objects with { Exact = true }), new() { Exact = true });
        Assert.Equal("((1/3)-0.25i)", RubyLiteral.Inspect(RubyMarshal.Load(exact)));
    }

    [Fact]
    public void Only_an_exact_dump_has_Rubys_tags_and_anchors_for_what_is_shared()
    {
        List<object> shared = [19.99m, RubyLiteral.Parse("1..2")];
        Assert.Equal("---\n- - 19.99\n  - '1..2'\n- - 19.99\n  - '1..2'\n", RubyYaml.Dump(new[] { shared, shared }));
        Assert.Equal(
            "---\n- &1\n  - !ruby/object:BigDecimal 27:19.99\n  - !ruby/range\n    begin: 1\n    end: 2\n    excl: false\n- *1\n",
            RubyYaml.Dump(new[] { shared, shared }, new() { Exact = true }));
    }

    [Theory]
    [InlineData("--- !ruby/hash:ActiveSupport::HashWithIndifferentAccess\ntheme: dark\n")]
    [InlineData("--- !ruby/data:Point\nx: 1\n")]
    [InlineData("--- !!omap\n- a: 1\n")]
    [InlineData("--- !ruby/marshalable:Proxy\n:a: 1\n")]
    [InlineData("---\n- 123456789012345678.91\n- 0000-01-01\n")]
    public void An_exact_load_is_dumped_as_it_was(string yaml)
    {
        RubyYamlOptions exactly = Objects with { Exact = true, KeepDigits = true };
        Assert.Equal(yaml, RubyYaml.Dump(RubyYaml.Load(yaml, exactly), exactly));
    }

    [Fact]
    public void Objects_are_refused_by_default_with_the_name_of_the_option() =>
        Assert.Contains(nameof(RubyYamlOptions.AllowObjects), Assert.Throws<RubyFormatException>(() => RubyYaml.Load("!ruby/object:A {}")).Cause);

    [Theory]
    [InlineData("a: !ruby/object:BigDecimal many")]
    [InlineData("a: !ruby/range {begin: 1, begin: 2, '@begin': 3, :begin: 4}")]
    [InlineData("a: !ruby/regexp open")]
    [InlineData("a: !ruby/object:lower {}")]
    public void A_value_that_does_not_fit_its_tag_is_an_error_there(string yaml) =>
        Assert.Equal(4, Assert.Throws<RubyFormatException>(() => RubyYaml.Load(yaml, Objects)).Column);
}
