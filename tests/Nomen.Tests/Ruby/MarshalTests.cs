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
    public void Dump_refuses_what_has_no_form()
    {
        List<object> cycle = [];
        cycle.Add(cycle);
        Assert.All(new object[] { cycle, Guid.Empty, "\uD800", new RubyHash { DefaultProc = (_, key) => key }, new RubyObject("Blob", RubyObjectKind.Dump) },
            value => Assert.ThrowsAny<ArgumentException>(() => RubyMarshal.Dump(value)));
    }

    private static byte[] DataOf(JsonNode row) => Convert.FromBase64String((string)row["marshal"]);
}
