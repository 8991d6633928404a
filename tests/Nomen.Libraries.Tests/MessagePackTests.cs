using System.Text;
using MessagePack;
using MessagePack.Resolvers;
using Nomen.Tests;

namespace Nomen.Libraries.Tests;

public class MessagePackTests
{
    private static readonly MessagePackSerializerOptions Options = ContractlessStandardResolver.Options.WithSymbols();

    [Fact]
    public void Symbols_are_keys_of_untrusted_data_wherever_strings_are()
    {
        MessagePackSecurity untrusted = MessagePackSecurity.UntrustedData.WithMaximumObjectGraphDepth(4);
        byte[] map = MessagePackSerializer.ConvertFromJson("""{"paid":["paid"]}"""), list = MessagePackSerializer.ConvertFromJson("""["paid"]""");
        foreach (var options in new[] { Options.WithSecurity(untrusted), ContractlessStandardResolver.Options.WithSecurity(untrusted).WithSymbols() })
        {
            T Read<T>(byte[] bytes) => MessagePackSerializer.Deserialize<T>(bytes, options);

            Assert.Contains(Statuses.Paid, Read<Dictionary<Symbol, HashSet<Symbol>>>(map)[Statuses.Paid]);
            Assert.Contains("paid", Read<IReadOnlyDictionary<Symbol, HashSet<string>>>(map)[Statuses.Paid]);
            Assert.Single(Read<System.Collections.Concurrent.ConcurrentDictionary<Symbol, object>>(map));
            Assert.True(Read<ISet<Symbol>>(list).Contains(Statuses.Paid));

            // {a: 1}, with Ruby's extension type for the key.
            byte[] fromRuby = Convert.FromHexString("81d4006101");
            Assert.All([Read<Dictionary<object, object>>(fromRuby), (IDictionary<object, object>)Read<object>(fromRuby)], each => Assert.Equal([Symbol.Of("a")], each.Keys));

            // The other limits still hold.
            Assert.Throws<MessagePackSerializationException>(() => Read<Dictionary<Symbol, object>>(MessagePackSerializer.ConvertFromJson("""{"a":[[[[1]]]]}""")));
            Assert.Throws<MessagePackSerializationException>(() => Read<Dictionary<Symbol, HashSet<Uri>>>(map));
        }
    }

    [Fact]
    public void Any_name_comes_back_as_the_same_symbol_under_each_resolver()
    {
        MessagePackSerializerOptions[] resolvers =
            [ContractlessStandardResolver.Options, ContractlessStandardResolverAllowPrivate.Options, TypelessContractlessStandardResolver.Options];
        foreach (MessagePackSerializerOptions options in resolvers.Select(each => each.WithSymbols()))
        {
            Nomen.Tests.Generators.Name.Check(name =>
            {
                Symbol symbol = Symbol.Of(name);
                byte[] bytes = MessagePackSerializer.Serialize(new Order(symbol, null, [symbol], new() { [symbol] = [symbol] }), options);
                var back = MessagePackSerializer.Deserialize<Order>(bytes, options);
                Assert.Equal([symbol, null, symbol, symbol], new[] { back.Status, back.None, back.Set[0], back.Map[symbol][0] });
            });
        }
    }

    [Fact]
    public void A_symbol_has_the_bytes_of_a_string_and_is_read_without_allocating()
    {
        byte[] bytes = MessagePackSerializer.Serialize(Statuses.Paid, Options);
        Assert.Equal(MessagePackSerializer.Serialize("paid"), bytes);
        MessagePackSerializer.Deserialize<Symbol>(bytes, Options);
        long before = GC.GetAllocatedBytesForCurrentThread();
        MessagePackSerializer.Deserialize<Symbol>(bytes, Options);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [RubyFact("msgpack")]
    public void Symbols_cross_to_Ruby_and_back()
    {
        var sent = new SymbolMap<object>();
        Nomen.Tests.Generators.Name.Check(name => sent[Symbol.Of(name)] = name);
        byte[] answer = Tools.Ruby(
            """
            require 'msgpack'
            factory = MessagePack::Factory.new
            factory.register_type(0, Symbol)
            names = MessagePack.unpack($stdin.binmode.read)
            $stdout.binmode.write(factory.dump(names.to_h { |key, name| [key.to_sym, [name.to_sym, name]] }))
            """,
            MessagePackSerializer.Serialize(sent, Options));
        var back = MessagePackSerializer.Deserialize<SymbolMap<object>>(answer, Options);
        Assert.Equal(sent.Keys, back.Keys);
        Assert.All(back, entry => Assert.Equal([entry.Key, entry.Key.Name], (object[])entry.Value));
    }

    [Theory]
    [InlineData("81A1FF01", "offset 1 is not UTF-8")]
    [InlineData("81D400FF01", "offset 1 is not UTF-8")]
    [InlineData("81D4016101", "type Extension")]
    [InlineData("81C001", "type Nil")]
    [InlineData("82A16101D4006102", ":a at offset 4 occurs twice")]
    public void Bad_input_is_the_librarys_own_error(string hex, string cause)
    {
        var error = Assert.Throws<MessagePackSerializationException>(() => MessagePackSerializer.Deserialize<SymbolMap<int>>(Convert.FromHexString(hex), Options));
        Assert.Contains(cause, error.GetBaseException().Message);
    }

    [Fact]
    public void A_name_past_the_limit_is_refused()
    {
        byte[] bytes = MessagePackSerializer.Serialize(new StringBuilder().Append('x', 70_000).ToString());
        Assert.Throws<MessagePackSerializationException>(() => MessagePackSerializer.Deserialize<Symbol>(bytes, Options));
    }

    public sealed record Order(Symbol Status, Symbol None, SymbolSet Set, SymbolMap<Symbol[]> Map);
}
