using System.Text.RegularExpressions;
using Nomen.Ruby;
using Nomen.Tests;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.EventEmitters;

namespace Nomen.Yaml.Tests;

public class YamlTests
{
    [Theory]
    [InlineData("yaml.jsonl")]
    [InlineData("yaml-edges.jsonl")]
    public void Conformance_with_Psych(string file) => Recordings.CheckReader(file, RubyYaml.Load);

    [Fact]
    public void Conformance_with_Psych_on_generated_syntax() => Recordings.Check("syntax.jsonl", row =>
    {
        // A value that contains itself needs the option.
        string source = (string)row["source"], expected = (string)row["inspect"];
        if (expected is null || expected.Contains("[...]", StringComparison.Ordinal) || expected.Contains("{...}", StringComparison.Ordinal))
            Assert.Throws<RubyFormatException>(() => RubyYaml.LoadAll(source));
        else
            Assert.Equal(expected, RubyLiteral.Inspect(RubyYaml.LoadAll(source)));

        if (expected is not null)
            Assert.Equal(expected, RubyLiteral.Inspect(RubyYaml.LoadAll(source, new() { AllowCycles = true })));
    });

    [Fact]
    public void Conformance_with_Psych_between_brackets() => Recordings.Check("flow.jsonl", row =>
    {
        // Psych refuses a symbol there, which Nomen reads.
        string source = (string)row["source"];
        if (row["error"] is null)
            Assert.Equal((string)row["inspect"], RubyLiteral.Inspect(RubyYaml.LoadAll(source)));
        else if (!Regex.IsMatch(source, @"[\s\[{,]:\S"))
            Assert.Throws<RubyFormatException>(() => RubyYaml.LoadAll(source));
    });

    [Theory]
    [InlineData("a: 😀😀\u0001", 6)]
    [InlineData("a: [😀😀, *none]", 9)]
    [InlineData("x: 1\r\na: [é?, !!str, :b, *none]", 20)]
    public void A_column_counts_the_code_points_of_the_text_as_it_was_given(string yaml, int column) =>
        Assert.Equal(column, Assert.Throws<RubyFormatException>(() => RubyYaml.Load(yaml)).Column);

    [Theory]
    [InlineData("cron:\n  0 * * * *: hourly", """[{"cron" => {"0 * * * *" => "hourly"}}]""")]
    [InlineData("{a: 1, &k b: 2}", """[{"a" => 1, "b" => 2}]""")]
    [InlineData("a: |\n  \n  x\n", """[{"a" => "\nx\n"}]""")]
    [InlineData("[:valid?, :save, nil?, http://h/a?b=1, {admin?: !!str, c: 1}]", """[[:valid?, :save, "nil?", "http://h/a?b=1", {"admin?" => "", "c" => 1}]]""")]
    [InlineData("[+, -]", """[["+", "-"]]""")]
    [InlineData("%YAML 1.1\n---\na: 1\n%YAML 1.1\n---\na: 2\n", """[{"a" => 1}, {"a" => 2}]""")]
    public void Ordinary_syntax_is_read(string yaml, string expected) => Assert.Equal(expected, RubyLiteral.Inspect(RubyYaml.LoadAll(yaml)));

    [Fact]
    public void Load_undoes_Dump() => Values.Tree(3).Check(value => Values.AssertSame(value, RubyYaml.Load(RubyYaml.Dump(value))), cases: 3_000);

    [Fact]
    public void Dump_writes_what_Psych_would()
    {
        object value = RubyLiteral.Parse("""{pool: 5, "adapter" => :pg, list: ["yes", ":a", "1_000", "two\nlines", "", 1.0e+20, [], {}], "<<" => :"a: b", at: 2024-01-05 10:00:00 +0100}""");
        Assert.Equal("""
            ---
            :pool: 5
            adapter: :pg
            :list:
            - 'yes'
            - ":a"
            - '1_000'
            - |-
              two
              lines
            - ''
            - 1.0e+20
            - []
            - {}
            !!str '<<': !ruby/symbol "a: b"
            :at: 2024-01-05 10:00:00.000000000 +01:00

            """, RubyYaml.Dump(value));
    }

    [Fact]
    public void Dates_times_and_bytes_come_back()
    {
        List<object> values = [new DateOnly(2024, 1, 5), DateTime.UnixEpoch.AddTicks(1), RubyLiteral.Parse("2024-01-05 10:00:00.123456789 UTC"), new byte[] { 0xFF, 0 }];
        Values.AssertSame(values, RubyYaml.Load(RubyYaml.Dump(values)));
        var justWest = new DateTimeOffset(2024, 1, 5, 10, 0, 0, TimeSpan.FromMinutes(-30));
        Assert.Equal(justWest, RubyYaml.Load(RubyYaml.Dump(justWest)));
        Assert.Equal(new DateOnly(2024, 1, 5), RubyYaml.Load("2024-1-5"));
    }

    [Fact]
    public void Dump_refuses_what_has_no_form() =>
        Assert.All(new object[] { Guid.Empty, "\uD800" }, value => Assert.ThrowsAny<ArgumentException>(() => RubyYaml.Dump(value)));

    [Fact]
    public void Symbols_in_flow_style_and_a_byte_order_mark_are_read_although_Psych_trips_on_them() =>
        Assert.Equal("""{"a" => ["b", :c, {d: :e}], f: 1}""", RubyYaml.Load("\uFEFFa: ['b', :c, {:d: :e}]\n:f: 1").ToString());

    [Fact]
    public void A_Rails_hash_loads_as_a_map() =>
        Assert.Equal("""{"id" => 1}""", RubyYaml.Load("--- !ruby/hash:ActiveSupport::HashWithIndifferentAccess\nid: 1\n").ToString());

    [Fact]
    public void A_dotnet_type_in_a_tag_is_only_a_name() => Assert.IsType<RubyHash>(RubyYaml.Load("!System.IO.FileInfo,System.IO {Name: a}"));

    [Fact]
    public void An_address_can_stay_text()
    {
        const string Yaml = "host: ::1\nmode: :fast";
        Assert.Equal("""{"host" => :":1", "mode" => :fast}""", RubyYaml.Load(Yaml).ToString());
        Assert.Equal("""{"host" => "::1", "mode" => :fast}""", RubyYaml.Load(Yaml, new() { DoubleColonIsText = true }).ToString());
    }

    [Theory]
    [InlineData("a: 1\nb:\n\t- c\n", 3)]
    [InlineData("a: 1\nb: 'open\n", 2)]
    [InlineData("a: 1\nb: !binary '*'\n", 2)]
    [InlineData("a: 1\n\nb: *none\n", 3)]
    [InlineData("a: 1\nb: x\u0001y\n", 2)]
    [InlineData("a: 😀\nb: {c:,d}\n", 2)]
    [InlineData("- \"x\n---\n- y\"\n", 1)]
    [InlineData("{\"a\"\n :1}", 2)]
    public void An_error_has_its_line(string yaml, int line) => Assert.Equal(line, Assert.Throws<RubyFormatException>(() => RubyYaml.Load(yaml)).Line);

    [Fact]
    public void A_second_document_is_never_dropped()
    {
        Assert.Equal(2, Assert.Throws<RubyFormatException>(() => RubyYaml.Load("a\n--- b\n")).Line);
        Assert.Equal(["a", "b"], RubyYaml.LoadAll("a\n--- b\n"));
    }

    [Fact]
    public void Limits_hold_also_through_aliases()
    {
        string Levels(int count, int width) => "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, count).Select(i => $"a{i}: &a{i} [{string.Join(',', Enumerable.Repeat($"*a{i - 1}", width))}]\n"));
        Assert.IsType<RubyHash>(RubyYaml.Load(Levels(5, 10)));
        Assert.All(
            new[] { Levels(30, 10), Levels(600, 1), "&a [*a]", new string('[', 100_000), new string('9', 10_001) },
            yaml => Assert.Contains("limit", Assert.Throws<RubyFormatException>(() => RubyYaml.Load(yaml)).Cause));
        Assert.StartsWith("---", RubyYaml.Dump(RubyYaml.Load(new string('[', 512) + new string(']', 512))));
    }

    [Fact]
    public void Typed_models_read_and_write_symbols()
    {
        var deserializer = new DeserializerBuilder().WithSymbols().Build();
        var model = deserializer.Deserialize<Model>("Mode: :fast\nTags: [plain, !ruby/symbol 'a: b', ':kept']\nLimits:\n  :low: 1\nNone: ~\n");
        Assert.Equal("""[:fast, [:plain, :"a: b", :":kept"], {low: 1}, nil]""", Describe(model));
        Assert.Equal(Describe(model), Describe(deserializer.Deserialize<Model>(new SerializerBuilder().WithSymbols().Build().Serialize(model))));

        static string Describe(Model model) => RubyLiteral.Inspect(new object[] { model.Mode, model.Tags, model.Limits, model.None });
    }

    [Fact]
    public void Typed_symbols_come_back_from_every_style()
    {
        SerializerBuilder[] builders =
        [
            new SerializerBuilder().WithSymbols().JsonCompatible(), new SerializerBuilder().JsonCompatible().WithSymbols(),
            new SerializerBuilder().WithEventEmitter(next => new FlowStyle(next)).WithSymbols(), new SerializerBuilder().WithSymbols().WithEventEmitter(next => new FlowStyle(next)),
            new SerializerBuilder().WithTypeConverter(new Shouts<char>()).WithSymbols().JsonCompatible(),
            new SerializerBuilder().WithSymbols().WithTypeConverter(new Shouts<char>()).WithEventEmitter(next => new FlowStyle(next)),
            new SerializerBuilder().WithSymbols().WithDefaultScalarStyle(ScalarStyle.DoubleQuoted),
        ];
        IDeserializer deserializer = new DeserializerBuilder().WithSymbols().Build();
        Assert.All(builders.Select(builder => builder.Build()), serializer => Generators.Name.Check(name =>
        {
            List<Symbol> tags = [Symbol.Of("mail"), Symbol.Of(name)];
            var model = deserializer.Deserialize<Model>(serializer.Serialize(new Model { Mode = tags[1], Tags = tags, Limits = new() { [tags[1]] = 1 } }));
            Assert.Equal([tags[1], .. tags, tags[1], null], [model.Mode, .. model.Tags, .. model.Limits.Keys, model.None]);
        }, cases: 100));
        Assert.Equal("[\"mail\"]", builders[0].Build().Serialize(new[] { Symbol.Of("mail") }).Trim());
        Assert.Equal("- :mail", builders[^1].Build().Serialize(new[] { Symbol.Of("mail") }).Trim());
    }

    [Fact]
    public void The_converter_stands_beside_others_and_can_be_taken_out_again()
    {
        object[] values = [Symbol.Of("a"), 'b'];
        Assert.Equal("- :a\n- B\n", Written(new SerializerBuilder().WithSymbols().WithTypeConverter(new Shouts<char>())));
        Assert.Equal("- :a\n- b\n", Written(new SerializerBuilder().WithSymbols().EnsureRoundtrip()));
        Assert.Equal("- A\n- b\n", Written(new SerializerBuilder().WithSymbols().WithoutTypeConverter<SymbolYamlConverter>().WithTypeConverter(new Shouts<Symbol>())));

        string Written(SerializerBuilder builder) => builder.Build().Serialize(values).ReplaceLineEndings("\n");
    }

    private sealed class Shouts<T> : IYamlTypeConverter
    {
        public bool Accepts(Type type) => type == typeof(T);

        public object ReadYaml(IParser parser, Type type, ObjectDeserializer rootDeserializer) => throw new NotSupportedException();

        public void WriteYaml(IEmitter emitter, object value, Type type, ObjectSerializer serializer) => emitter.Emit(new Scalar($"{value}".ToUpperInvariant()));
    }

    private sealed class FlowStyle(IEventEmitter next) : ChainedEventEmitter(next)
    {
        public override void Emit(MappingStartEventInfo eventInfo, IEmitter emitter)
        {
            eventInfo.Style = MappingStyle.Flow;
            base.Emit(eventInfo, emitter);
        }
    }

    private sealed class Model
    {
        public Symbol Mode { get; set; }

        public List<Symbol> Tags { get; set; }

        public SymbolMap<int> Limits { get; set; }

        public Symbol None { get; set; }
    }
}
