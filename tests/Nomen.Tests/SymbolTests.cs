using System.Globalization;
using System.Reflection;
using System.Text;
using CsCheck;

namespace Nomen.Tests;

public class SymbolTests
{
    [Theory]
    [InlineData("")]
    [InlineData("a\0b")]
    [InlineData("email")]
    [InlineData("日本語😀")]
    public void Every_way_in_gives_the_same_object(string name)
    {
        Symbol symbol = Symbol.Of(name);
        ReadOnlySpan<byte> utf8 = Encoding.UTF8.GetBytes(name);
        Assert.All(
            new[] { Symbol.Of(name.AsSpan()), Symbol.Of(utf8), Symbol.Of($"{name}"), name.ToSymbol(), name.AsSpan().ToSymbol(), utf8.ToSymbol(), Symbol.Parse(name, null), Symbol.Parse(utf8, null) },
            other => Assert.Same(symbol, other));
        Assert.Same(symbol.Name, symbol.ToString());
    }

    [Fact]
    public void Interpolation_is_the_same_in_every_culture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NegativeSign, culture.NumberFormat.NumberDecimalSeparator) = ("~", ",");
        (CultureInfo.CurrentCulture, culture) = (culture, CultureInfo.CurrentCulture);
        try
        {
            Assert.Equal("-1 1.5 0FF|  7|a  |", Symbol.Of($"{-1} {1.5} {255L:X3}|{7,3}|{Symbol.Of("a"),-3}|{null}").Name);
            Assert.Equal(40, Symbol.Of($"{1:D40}").Length);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData("id", 1)]
    [InlineData("identifier", 1)]
    [InlineData("é", 1)]
    [InlineData("long", 200)]
    [InlineData("語", 2000)]
    public void A_hit_allocates_nothing_in_any_form(string part, int repeats)
    {
        string stem = string.Concat(Enumerable.Repeat(part, repeats)), name = stem + 7;
        byte[] utf8 = Encoding.UTF8.GetBytes(name);
        Symbol symbol = Symbol.Of(name);
        Heap.AssertAllocatesNothing(() =>
        {
            Symbol.Of(name);
            Symbol.Of(name.AsSpan());
            Symbol.Of(utf8);
            Symbol.Of($"{stem}{7}");
            Symbol.TryGet(name, out _);
            Symbol.TryGet(utf8, out _);
        });
        GC.KeepAlive(symbol);
    }

    [Fact]
    public void A_hit_takes_no_lock()
    {
        string[] names = [.. from part in (string[])["a", "é", "я", "語", "😀"] from count in Enumerable.Range(0, 130) select Repeat(part, count)];
        object[] held = Hits(), found = null;
        var reader = new Thread(() => found = Hits());
        lock (GateOf(SymbolTable.Shared))
        {
            lock (GateOf(Nomen.Sharing.Sharer.Table))
            {
                reader.Start();
                Assert.True(reader.Join(TimeSpan.FromMinutes(1)));
            }
        }

        Assert.Equal(held, found, ReferenceEqualityComparer.Instance);

        object[] Hits() => [.. names.SelectMany(name => new object[]
        {
            Symbol.Of(name), Symbol.Of(name.AsSpan()), Symbol.Of(Encoding.UTF8.GetBytes(name)),
            SharedString.Of(name), SharedString.Of(name.AsSpan()), SharedString.Of(Encoding.UTF8.GetBytes(name)),
        })];
        static string Repeat(string part, int count) => string.Concat(Enumerable.Repeat(part, count));
        static Lock GateOf(object table) =>
            (Lock)table.GetType().GetField("_gate", BindingFlags.NonPublic | BindingFlags.Instance).GetValue(table);
    }

    [Theory]
    [InlineData("a", 1)]
    [InlineData("é", 20)]
    [InlineData("語", 2_000)]
    public void A_miss_allocates_nothing(string part, int repeats)
    {
        string name = Heap.FreshName() + string.Concat(Enumerable.Repeat(part, repeats));
        byte[] utf8 = Encoding.UTF8.GetBytes(name);
        Heap.AssertAllocatesNothing(() => Assert.False(Symbol.TryGet(name, out _) || Symbol.TryGet(utf8, out _)));
    }

    [Fact]
    public void TryGet_never_creates()
    {
        string name = Heap.FreshName() + "é";
        Assert.False(Symbol.TryGet(name, out _));
        Assert.False(Symbol.TryGet(Encoding.UTF8.GetBytes(name), out _));
        Assert.DoesNotContain(Symbol.AllSymbols(), symbol => symbol.Name == name);

        Symbol created = Symbol.Of(name);
        Assert.True(Symbol.TryGet(name, out Symbol found));
        Assert.Same(created, found);
        Assert.Contains(created, Symbol.AllSymbols());
    }

    [Theory]
    [InlineData(new byte[] { 0x61, 0xFF }, 1)]
    [InlineData(new byte[] { 0xC3, 0xA9, 0xC3 }, 2)]
    [InlineData(new byte[] { 0xC0, 0x80 }, 0)]
    [InlineData(new byte[] { 0x61, 0x62, 0xED, 0xA0, 0x80 }, 2)]
    public void Invalid_UTF8_is_refused_with_its_offset(byte[] name, int offset)
    {
        Assert.Contains($"offset {offset}", Assert.Throws<ArgumentException>(() => Symbol.Of(name)).Message);
        Assert.Throws<FormatException>(() => Symbol.Parse(name, null));
        Assert.False(Symbol.TryGet(name, out _));
        Assert.False(Symbol.TryParse(name, null, out _));
    }

    [Fact]
    public void A_lone_surrogate_is_refused_with_its_offset()
    {
        foreach (var (name, offset) in new[] { ("\uD800", 0), ("ab\uDC00", 2), ("😀\uD83Dx", 2), ("\uDE00\uD83D", 0) })
        {
            Assert.Contains($"offset {offset}", Assert.Throws<ArgumentException>(() => Symbol.Of(name)).Message);
            Assert.Throws<ArgumentException>(() => Symbol.Of($"{name}"));
            Assert.False(Symbol.TryGet(name, out _));
            Assert.False(Symbol.TryParse(name, null, out _));
        }
    }

    [Fact]
    public void Null_is_not_the_empty_name()
    {
        Assert.Throws<ArgumentNullException>(() => Symbol.Of((string)null));
        Assert.False(Symbol.TryParse((string)null, null, out _));
    }

    [Fact]
    public void A_symbol_equals_only_itself()
    {
        Symbol a = Symbol.Of("a");
        Assert.True(a.Equals((object)Symbol.Of("a")));
        Assert.False(a.Equals("a"));
        Assert.True(a != Symbol.Of("A"));
        Assert.Throws<ArgumentException>(() => ((IComparable)a).CompareTo("a"));
    }

    [Fact]
    public void Order_is_that_of_UTF8_bytes()
    {
        Gen.Select(Generators.Name, Generators.Name).Check(pair =>
        {
            var (a, b) = (Symbol.Of(pair.Item1), Symbol.Of(pair.Item2));
            int expected = Math.Sign(Encoding.UTF8.GetBytes(a.Name).SequenceCompareTo(Encoding.UTF8.GetBytes(b.Name)));
            Assert.Equal(expected, a.CompareTo(b));
            Assert.Equal((expected < 0, expected <= 0, expected > 0, expected >= 0), (a < b, a <= b, a > b, a >= b));
        });
        Assert.Equal(-1, Symbol.Of("\uFFFF").CompareTo(Symbol.Of("😀")));
        Assert.Equal(1, Symbol.Of("").CompareTo(null));
    }

    [Fact]
    public void Formatting_writes_the_whole_name_or_nothing()
    {
        Symbol symbol = Symbol.Of("né");
        Assert.Equal((true, 3), (symbol.TryFormat(new byte[3], out int written), written));
        Assert.Equal((false, 0), (symbol.TryFormat(new byte[2], out written), written));
        Assert.Equal((false, 0), (symbol.TryFormat(new char[1], out written), written));
        Assert.Equal("<né>", $"<{symbol}>");
    }
}
