using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public class MarshalTests
{
    private static readonly JsonNode[] Rows = Recordings.Rows("objects.jsonl");

    [Fact]
    public void Conformance_with_Marshal() => Recordings.Check("objects.jsonl", row =>
    {
        object value = RubyMarshal.Load(DataOf(row));
        Assert.Equal((string)row["inspect"], RubyLiteral.Inspect(value));
        Assert.Equal((string)row["inspect"], RubyLiteral.Inspect(RubyMarshal.Load(RubyMarshal.Dump(value))));
    });

    [Fact]
    public void Load_undoes_Dump() => Values.Tree(3).Check(value => Values.AssertSame(value, RubyMarshal.Load(RubyMarshal.Dump(value))), cases: 3_000);

    [RubyFact("date")]
    public void Conformance_of_what_is_dumped_again() =>
        Recordings.AssertRubyLoads("Marshal.load", Rows.Select(row => ((string)row["source"], RubyMarshal.Dump(RubyMarshal.Load(DataOf(row))))));

    [RubyFact("date")]
    public void Conformance_of_values_that_never_were_Marshal() => Recordings.AssertRubyLoads("Marshal.load", Rows
        .Where(row => !((string)row["source"]).Contains(".new", StringComparison.Ordinal))
        .Select(row => ((string)row["source"], RubyMarshal.Dump(RubyLiteral.Parse((string)row["inspect"])))));

    [RubyFact("bigdecimal")]
    public void What_has_no_place_in_the_value_still_survives_a_round_trip()
    {
        const string Classes = """
            require "bigdecimal"; require "set"; require "date"
            module Loud; end
            class Tags < Array; end
            class Params < Hash; end
            class Blob; def _dump(_) = "\xFF\x00".b; def self._load(_) = new; end
            class Pair; def marshal_dump = [1, :b]; def marshal_load(_) = nil; end
            noted = ->(value) { value.tap { _1.instance_variable_set(:@note, [1]) } }
            shared = ["x"]
            values = [
              Tags[1], noted.(Params[a: 1]), Hash.new(5).merge!(a: 1), noted.(+"text"), [].extend(Loud), "é".encode("ISO-8859-1"), "語".encode("Shift_JIS"), "\xFF".b,
              Blob.new, Pair.new, BigDecimal("19.99"), Set[1, :a], KeyError.new("gone"), DateTime.new(2024, 1, 5, 10, 0, 0, "+01:00"), [shared, shared], -2**70]
            """;
        var values = (List<object>)RubyMarshal.Load(Tools.Ruby($"{Classes}\nSTDOUT.binmode.write Marshal.dump(values)"));
        Assert.Equal("""[[1], {a: 1}, {a: 1}, "text", [], "é", "語", "\xFF"]""", RubyLiteral.Inspect(values[..8]));
        Assert.Equal(5L, ((RubyHash)values[2])["missing"]);
        Assert.Equal(new byte[] { 0xFF, 0 }, ((RubyObject)values[8]).Dig("_payload"));
        Assert.Equal("""[{"_class":"Pair","_payload":[1,"b"]},19.99,[1,"a"],{"_class":"KeyError","message":"gone","backtrace":null},"2024-01-05 10:00:00 +0100"]""", RubyJson.Generate(values[9..14]));
        Assert.Same(((List<object>)values[14])[0], ((List<object>)values[14])[1]);

        // Ruby's own dump shows classes, encodings, variables, defaults and links, which == would overlook.
        byte[] differences = Tools.Ruby($"{Classes}\nMarshal.load(STDIN.binmode).zip(Marshal.load(Marshal.dump(values))) {{ p _1 if Marshal.dump(_1) != Marshal.dump(_2) }}", RubyMarshal.Dump(values));
        Assert.Equal("", Encoding.UTF8.GetString(differences));
    }

    [RubyFact("rubygems")]
    public void The_specifications_of_installed_gems_survive_a_round_trip()
    {
        var gems = (List<object>)RubyMarshal.Load(Tools.Ruby("STDOUT.binmode.write Marshal.dump(Gem::Specification.to_a)"));
        Assert.All(gems, gem => Assert.Equal("Gem::Specification", ((RubyObject)gem).ClassName));
        const string Compare = "print [STDIN.binmode, Marshal.dump(Gem::Specification.to_a)].map { Marshal.load(_1).map(&:to_ruby).sort }.uniq.one?";
        Assert.Equal("true"u8, Tools.Ruby(Compare, RubyMarshal.Dump(gems)));
    }

    [Fact]
    public void Every_proper_prefix_is_an_error_with_its_offset() => Assert.All(Rows.Take(150).Select(DataOf), data =>
    {
        for (int length = 0; length < data.Length; length++)
            Assert.Matches(@"offset \d+", Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data.AsSpan(0, length))).Message);
    });

    [Fact]
    public void A_changed_byte_is_a_value_or_a_format_error() => Gen.Select(Gen.Int[0, Rows.Length - 1], Gen.Int.Positive, Gen.Byte).Check(change =>
    {
        byte[] data = DataOf(Rows[change.Item1]);
        data[change.Item2 % data.Length] = change.Item3;
        Assert.True(Record.Exception(() => RubyMarshal.Dump(RubyMarshal.Load(data))) is null or RubyFormatException, Convert.ToHexString(data));
    }, cases: 5_000);

    [Theory]
    [InlineData("0409 30", 0, "4.8")]
    [InlineData("0408 5B 04FFFFFF3F", 3, "more than the data has left")]
    [InlineData("0408 7B 04FFFFFF3F", 3, "more than the data has left")]
    [InlineData("0408 22 04FFFFFFFF", 3, "more than the data has left")]
    [InlineData("0408 6C2B 04FFFFFF7F", 4, "more than the data has left")]
    [InlineData("0408 22 FA", 3, "negative")]
    [InlineData("0408 5B06 4007", 4, "object 2")]
    [InlineData("0408 5B06 3B00", 4, "symbol 0")]
    [InlineData("0408 5B06 4000", 4, "without limit")]
    [InlineData("0408 3A06FF", 2, "not Unicode")]
    [InlineData("0408 6F 3A0661 00", 3, "name of a class")]
    [InlineData("0408 30 30", 3, "more data follows")]
    [InlineData("0408 7A", 2, "0x7A")]
    public void Bad_data_is_an_error_with_its_offset_and_cause_and_costs_little(string hex, int offset, string cause)
    {
        byte[] data = Convert.FromHexString(hex.Replace(" ", ""));
        var error = Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data));
        Assert.Contains($"offset {offset}", error.Message);
        Assert.Contains(cause, error.Cause);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Record.Exception(() => RubyMarshal.Load(data));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
    }

    [Fact]
    public void Limits_hold_also_through_links()
    {
        static byte[] Nested(int depth) => [4, 8, .. Enumerable.Repeat("[\x06"u8.ToArray(), depth).SelectMany(level => level), (byte)'0'];
        Assert.Equal(Nested(512), RubyMarshal.Dump(RubyMarshal.Load(Nested(512))));

        object doubled = Enumerable.Range(0, 40).Aggregate((object)1, (inner, _) => new List<object> { inner, inner });
        List<object> chain = [new List<object>()];
        for (int i = 0; i < 600; i++)
            chain.Add(new List<object> { chain[^1] });

        Assert.All([Nested(513), Nested(100_000), RubyMarshal.Dump(doubled), RubyMarshal.Dump(chain)],
            data => Assert.Contains("limit", Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data)).Cause));
    }

    [Fact]
    public void Dump_refuses_what_has_no_form() =>
        Assert.All(new object[] { Guid.Empty, "\uD800", new RubyHash { DefaultProc = (_, key) => key }, new RubyObject("Blob", RubyObjectKind.Dump) },
            value => Assert.ThrowsAny<ArgumentException>(() => RubyMarshal.Dump(value)));

    [Fact]
    public void Several_dumps_are_read_and_written_in_a_row()
    {
        object[] values = [RubyLiteral.Parse("{gold: 5}"), null, RubyLiteral.Parse("[:gold]")];
        byte[] data = RubyMarshal.DumpAll(values);
        Assert.Equal(values.SelectMany(RubyMarshal.Dump), data);
        Assert.Equal("[{gold: 5}, nil, [:gold]]", RubyLiteral.Inspect(RubyMarshal.LoadAll(data)));
        Assert.Contains("LoadAll", Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(data)).Cause);
        Assert.Empty(RubyMarshal.LoadAll([]));
    }

    [Fact]
    public void Several_dumps_pass_through_a_stream_that_cannot_seek()
    {
        using var file = new MemoryStream();
        using (var packing = new GZipStream(file, CompressionMode.Compress, leaveOpen: true))
        {
            RubyMarshal.DumpAll(packing, [Symbol.Of("gold"), null]);
            Assert.Throws<ArgumentException>(() => RubyMarshal.DumpAll(packing, ["sound", new object()]));
            RubyMarshal.DumpAll(packing, [5]);
        }

        file.Position = 0;
        using var unpacking = new GZipStream(file, CompressionMode.Decompress);
        Assert.Equal("[:gold, nil, 5]", RubyLiteral.Inspect(RubyMarshal.LoadAll(unpacking)));
        Assert.Empty(RubyMarshal.LoadAll(unpacking));
    }

    [RubyFact("bigdecimal")]
    public void Well_known_classes_have_their_values_to_the_ends_of_their_ranges()
    {
        var values = (RubyHash)FromRuby("""
            { small: BigDecimal("1e-28"), large: BigDecimal("79228162514264337593543950335"), tiny: BigDecimal("1e-29"), last: Date.new(9999, 12, 31),
              first: Time.utc(1), nanos: Time.at(0, 123_456_789, :nsec, in: "+02:00"), float: Time.at(1_719_829_815.123, in: "UTC"), odd: Time.at(0, in: 1172),
              days: Date.new(2024, 1, 1)..Date.new(2024, 1, 31), legacy: "é".encode("ISO-8859-1"), text: "é" }
            """);
        Assert.Equal([1e-28m, decimal.MaxValue, 1e-29, DateOnly.MaxValue, DateTime.MinValue], values.Values.Take(5));
        Assert.Equal(
            ["1970-01-01T02:00:00.1234567+02:00", "2024-07-01T10:30:15.1229999+00:00", "1970-01-01T00:00:00.0000000+00:00"],
            values.Keys.Skip(5).Take(3).Select(key => values.Dig<DateTimeOffset>(key).ToString("O")));
        Assert.Equal("\"2024-01-01..2024-01-31\"", RubyJson.Generate(values[Symbol.Of("days")]));
        Assert.Equal([[0xE9], [0xC3, 0xA9]], values.Keys.TakeLast(2).Select(key => values.Dig<byte[]>(key)));
    }

    [RubyFact("bigdecimal")]
    public void An_exception_has_its_message_whatever_comes_before_it()
    {
        var errors = (List<object>)FromRuby("""
            class Missing < StandardError; def initialize(text) = (@id = 9; @message = 1; super); end
            [Missing.new("gone"), (nil.nope rescue $!)]
            """);
        Assert.All(errors, error => Assert.Equal(RubyObjectKind.Exception, ((RubyObject)error).Kind));
        Assert.Equal(["gone", 1L], [((RubyObject)errors[0]).Dig("message"), ((RubyObject)errors[0]).Dig("@message")]);
        Assert.Contains("nope", ((RubyObject)errors[1]).Dig<string>("message"));
    }

    [Fact]
    public void A_symbol_key_goes_into_a_hash_of_Rails_as_a_string()
    {
        var hash = (RubyHash)new RubyOrigin { ClassName = "ActiveSupport::HashWithIndifferentAccess" }.AttachTo(new RubyHash { ["a"] = 1 });
        (hash[Symbol.Of("b")], hash[Symbol.Of("a")]) = (2, 3);
        object loaded = RubyMarshal.Load(RubyMarshal.Dump(hash));
        Assert.Equal(("""{"a" => 3, "b" => 2}""", "ActiveSupport::HashWithIndifferentAccess"), (loaded.ToString(), RubyOrigin.Of(loaded).ClassName));
    }

    [Fact]
    public void An_exact_dump_refuses_an_opaque_value_that_is_only_text()
    {
        object value = RubyLiteral.Parse("{users: [#<User id: 1>]}");
        Assert.Contains("at [:users, 0]", Assert.Throws<ArgumentException>(() => RubyMarshal.Dump(value, new() { Exact = true })).Message);
    }

    [Theory]
    [InlineData("\0\u0011\u0001", "Rails cache entry")]
    [InlineData("BAhpBg==\n", "Base64")]
    [InlineData("BAhpBg%3D%3D--0123456789abcdef0123456789abcdef01234567", "signed")]
    [InlineData("c2VjcmV0--MTIzNDU2Nzg5MDEy--MTIzNDU2Nzg5MDEyMzQ1Ng==", "encrypted")]
    public void A_wrapper_is_named(string data, string name) =>
        Assert.Contains(name, Assert.Throws<RubyFormatException>(() => RubyMarshal.Load(Encoding.ASCII.GetBytes(data))).Cause);

    private static object FromRuby(string source) => RubyMarshal.Load(Tools.Ruby($"require 'bigdecimal'; require 'date'; STDOUT.binmode.write Marshal.dump(begin\n{source}\nend)"));

    private static byte[] DataOf(JsonNode row) => Convert.FromBase64String((string)row["marshal"]);
}
