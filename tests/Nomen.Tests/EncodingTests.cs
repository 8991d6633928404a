using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CsCheck;

namespace Nomen.Tests;

/// <summary>A name's encodings are those of its string, however often it has been written.</summary>
public class EncodingTests
{
    private static readonly Gen<string> Names = Gen.OneOf(Generators.Name, Gen.String[Gen.Char['\0', '\x7F'], 0, 20]);

    [Fact]
    public void UTF8_is_written_into_just_the_room_that_it_needs() => Names.Check(name =>
    {
        byte[] expected = Encoding.UTF8.GetBytes(name), room = [.. Enumerable.Repeat((byte)0xFF, expected.Length + 20)];
        Symbol symbol = Symbol.Of(name);
        Assert.Equal((true, expected.Length), (symbol.TryFormat(room.AsSpan(10), out int written), written));
        Assert.Equal([.. Enumerable.Repeat((byte)0xFF, 10), .. expected, .. Enumerable.Repeat((byte)0xFF, 10)], room);
        Assert.True(symbol.TryFormat(new byte[expected.Length], out _));
        Assert.True(name == "" || !symbol.TryFormat(new byte[expected.Length - 1], out _));
    });

    [Fact]
    public void Each_encoding_is_made_once() => Names.Check(name =>
    {
        Symbol symbol = Symbol.Of(name);
        Assert.Equal(Encoding.UTF8.GetBytes(name), symbol.AsUtf8());
        Assert.Equal(JsonEncodedText.Encode(name), symbol.ToJsonEncodedText());
        Heap.AssertAllocatesNothing(() => _ = symbol.AsUtf8().Length + symbol.ToJsonEncodedText().EncodedUtf8Bytes.Length);
    });

    [Fact]
    public void JSON_is_the_same_as_with_strings_under_every_encoder()
    {
        JavaScriptEncoder[] encoders = [null, JavaScriptEncoder.UnsafeRelaxedJsonEscaping, JavaScriptEncoder.Create(UnicodeRanges.Cyrillic)];
        JsonSerializerOptions[] settings =
        [
            .. encoders.Select(encoder => new JsonSerializerOptions { Encoder = encoder }),
            new() { DictionaryKeyPolicy = JsonNamingPolicy.KebabCaseUpper, WriteIndented = true },
        ];
        Names.Check(name =>
        {
            Symbol symbol = Symbol.Of(name);
            var strings = Enumerable.Repeat(new Dictionary<string, string> { [name] = name }, 12);
            var symbols = Enumerable.Repeat(new SymbolMap<Symbol> { [symbol] = symbol }, 12);
            Assert.All(settings, options => Assert.Equal(JsonSerializer.Serialize(strings, options), JsonSerializer.Serialize(symbols, options)));
        });
    }

    [Fact]
    public void A_name_is_kept_encoded_only_once_it_is_written_often()
    {
        Symbol symbol = Symbol.Of(Heap.FreshName());
        Assert.Equal(16, Enumerable.Range(0, 100).Count(write => !symbol.TryGetPlainJson(out _)));
    }

    [Fact]
    public void A_symbol_that_was_encoded_is_still_collected()
    {
        WeakReference written = Heap.Drop(() =>
        {
            Symbol symbol = Symbol.Of(Heap.FreshName());
            JsonSerializer.Serialize(Enumerable.Repeat(symbol, 100));
            return symbol;
        });
        Heap.Collect();
        Assert.False(written.IsAlive);
    }

    [Fact]
    public void Names_with_a_common_start_sort_as_their_bytes_do()
    {
        Gen<string> names = Gen.String[Gen.Char["\0a\x7F\u00E9\u0161"], 0, 6];
        Gen.Select(names, names).Check(cases: 20_000, property: pair => Assert.Equal(
            Math.Sign(Encoding.UTF8.GetBytes(pair.Item1).SequenceCompareTo(Encoding.UTF8.GetBytes(pair.Item2))),
            Symbol.Of(pair.Item1).CompareTo(Symbol.Of(pair.Item2))));
    }
}
