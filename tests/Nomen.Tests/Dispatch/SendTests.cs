using System.Numerics;
using System.Reflection;
using System.Text.RegularExpressions;
using Nomen.Dispatch;
using Nomen.Ruby;
using static Nomen.Symbol;

namespace Nomen.Tests.Dispatch;

public class SendTests
{
    private readonly Person _ann = new("nick");

    [Theory]
    [InlineData("UserName", "ann")]
    [InlineData("user_name", "ann")]
    [InlineData("http_address", "here")]
    [InlineData("empty?", false)]
    [InlineData("visits", 0)]
    [InlineData("same", "nick")]
    [InlineData("Same", "Same")]
    [InlineData("kind", "person")]
    [InlineData("greet", "hello")]
    [InlineData("greet!", "hello")]
    [InlineData("wave", "wave")]
    [InlineData("nil?", false)]
    public void A_name_finds_its_member(string name, object expected)
    {
        Assert.True(_ann.RespondsTo(Of(name)));
        Assert.Equal([expected, expected], [_ann.Send(Of(name)), _ann.PublicSend(Of(name))]);
    }

    [Theory]
    [InlineData("secret")]
    [InlineData("origin")]
    [InlineData("hidden")]
    [InlineData("http_address=", "there")]
    [InlineData("fixed=", 1)]
    public void Only_Send_reaches_what_is_not_public(string name, params object[] arguments)
    {
        _ann.Send(Of(name), arguments);
        Assert.Equal((false, true), (_ann.RespondsTo(Of(name)), _ann.RespondsTo(Of(name), includePrivate: true)));
        Assert.StartsWith("private method", Assert.Throws<MissingMethodException>(() => _ann.PublicSend(Of(name), arguments)).Message);
        Assert.Contains(Of(name), typeof(Person).PrivateMethodNames());
        Assert.DoesNotContain(Of(name), typeof(Person).PublicMethodNames());
    }

    [Fact]
    public void Setters_and_indexers_write()
    {
        object money = new Money(1);
        int[] numbers = [1];
        _ann.Send(Of("user_name="), null);
        _ann.Send(Of("visits="), 2);
        _ann.Send(Of("[]="), "go", 3);
        money.Send(Of("amount="), 4m);
        numbers.Send(Of("[]="), 0, 5);
        Assert.Equal([null, 2, 3, new Money(4), 5], [_ann.UserName, _ann.Visits, _ann.Send(Of("[]"), "go"), money, numbers.Send(Of("[]"), 0)]);
    }

    [Fact]
    public void Overloads_are_chosen_as_CSharp_would()
    {
        string Take(params object[] arguments) => (string)_ann.Send(Of("take"), arguments);
        Assert.Equal(
            ["int", "int", "double", "double", "being", "object", "a", "a12", "a34"],
            [Take(1), Take((short)1), Take(1L), Take(1f), Take(_ann), Take(1m), Take("a"), Take("a", 1, (byte)2), Take("a", new[] { 3, 4 })]);
        Assert.Throws<AmbiguousMatchException>(() => _ann.Send(Of("tie"), null));
        Assert.Equal("a-b", typeof(string).Send(Of("join"), "-", new[] { "a", "b" }));
        Assert.Equal("object", _ann.Send(Of("take"), new[] { "one", "argument" }));
    }

    [Fact]
    public void Arguments_convert_only_when_nothing_is_lost()
    {
        Assert.Equal(7L, _ann.Send(Of("widen"), 7));
        Assert.Equal("tea 2 1.5 Monday", _ann.Send(Of("order"), "tea", 2L));
        Assert.Equal("tea 2 9.99 Friday", _ann.Send(Of("order"), "tea", 2, 9.99, Of("friday")));
        Assert.All(new object[] { 1L << 31, 2.0, "2", null }, count => Assert.Contains("does not take", Assert.Throws<ArgumentException>(() => _ann.Send(Of("order"), "tea", count)).Message));
        Assert.StartsWith("wrong number of arguments (given 1, expected 2..5)", Assert.Throws<ArgumentException>(() => _ann.Send(Of("order"), "tea")).Message);
    }

    [Theory]
    [InlineData("{item_count: 2, day: :sunday}", "tea 2 1.5 Sunday")]
    [InlineData("{itemCount: 2}", "tea 2 1.5 Monday")]
    [InlineData("{price: 2}", "missing keyword: :item_count")]
    [InlineData("{item_count: 2, size: 1, item: 'x'}", "unknown keywords: :size, :item")]
    [InlineData("{item_count: 'two'}", ":order of Nomen.Tests.Dispatch.Person does not take (String, item_count: String)")]
    public void A_last_map_holds_keywords(string keywords, string expected)
    {
        object result = null;
        Exception error = Record.Exception(() => result = _ann.Send(Of("order"), "tea", RubyLiteral.Parse(keywords)));
        Assert.StartsWith(expected, (error as ArgumentException)?.Message ?? (string)result);
        Assert.Equal(3L, _ann.Send(Of("widen"), new SymbolMap<int> { [Of("value")] = 3 }));
    }

    [Theory]
    [InlineData("[1, :+, 2]", "3")]
    [InlineData("[1, :+, 2.5]", "3.5")]
    [InlineData("[-7, :/, 2]", "-4")]
    [InlineData("[-7, :%, 2]", "1")]
    [InlineData("[7.5, :%, -2]", "-0.5")]
    [InlineData("[2, :**, 10]", "1024")]
    [InlineData("[1, :<<, 4]", "16")]
    [InlineData("[1, :==, 1.0]", "true")]
    [InlineData("[1, :==, '1']", "false")]
    [InlineData("[1, :<=>, 2.5]", "-1")]
    [InlineData("[1, :<=>, 'a']", "nil")]
    [InlineData("[1, :succ]", "2")]
    [InlineData("[2.9, :to_i]", "2")]
    [InlineData("[1.0, :to_s]", "\"1.0\"")]
    [InlineData("[true, :^, true]", "false")]
    [InlineData("[nil, :nil?]", "true")]
    [InlineData("[nil, :to_s]", "\"\"")]
    [InlineData("[nil, :to_i]", "0")]
    [InlineData("[' 1_2x', :to_i]", "12")]
    [InlineData("['ß😀', :upcase]", "\"SS😀\"")]
    [InlineData("['😀', :length]", "1")]
    [InlineData("['az', :succ]", "\"ba\"")]
    [InlineData("['B', :<, 'a']", "true")]
    [InlineData("['a', :+, 'b']", "\"ab\"")]
    [InlineData("['a', :to_sym]", ":a")]
    [InlineData("['', :empty?]", "true")]
    [InlineData("[[1, :a], :inspect]", "\"[1, :a]\"")]
    [InlineData("[[1, :a], :size]", "2")]
    [InlineData("[[1, :a], :[], 1]", ":a")]
    [InlineData("[{a: 1}, :length]", "1")]
    [InlineData("[:abc, :[], 1, 5]", "\"bc\"")]
    [InlineData("[:éa, :upcase, :ascii]", ":éA")]
    [InlineData("[:a, :<=>, 'a']", "nil")]
    [InlineData("[:a, :<=>, nil]", "nil")]
    [InlineData("[:a, :casecmp?, nil]", "nil")]
    [InlineData("[:a, :==, 'a']", "false")]
    [InlineData("[:a, :casecmp, :B]", "-1")]
    [InlineData("[:ab, :start_with?, 'x', 'a']", "true")]
    public void Core_names_answer_as_in_Ruby(string call, string expected)
    {
        var parts = (List<object>)RubyLiteral.Parse(call);
        Assert.Equal(expected, RubyLiteral.Inspect(parts[0].PublicSend((Symbol)parts[1], parts[2..].ToArray())));
    }

    [Fact]
    public void Symbols_answer_to_all_their_Ruby_names()
    {
        const string Names = "<=> == === =~ [] slice capitalize casecmp casecmp? downcase upcase swapcase empty? encoding end_with? start_with? "
            + "id2name name to_s inspect intern to_sym length size match match? next succ to_proc";
        Assert.All(Names.Split(' '), name => Assert.True(Of("a").RespondsTo(Of(name))));
        Assert.Equal([1, true, Of("a").ToProc()], [Of("ab").Send(Of("=~"), new Regex("b")), Of("ab").Send(Of("match?"), new Regex("b")), Of("a").Send(Of("to_proc"))]);
    }

    [Fact]
    public void Operators_keep_their_types()
    {
        Assert.Equal(
            [3, 3L, 3m, 3f, 3, new BigInteger(3), new Money(3), new Money(-1), -1],
            [1.Send(Of("+"), 2), 1.Send(Of("+"), 2L), 1.Send(Of("+"), 2m), 1f.Send(Of("+"), 2f), ((byte)1).Send(Of("+"), (byte)2), BigInteger.One.Send(Of("+"), 2),
                new Money(1).Send(Of("+"), new Money(2)), new Money(1).Send(Of("-@")), new Money(1).Send(Of("<=>"), new Money(2))]);
        Assert.Throws<OverflowException>(() => int.MaxValue.Send(Of("+"), 1));
    }

    [Fact]
    public void Chars_and_enums_have_core_names() => Assert.Equal(
        [-1, 'b', 1L, Of("monday")], ['a'.Send(Of("<=>"), 'd'), 'a'.Send(Of("succ")), DayOfWeek.Monday.Send(Of("to_i")), DayOfWeek.Monday.Send(Of("to_sym"))]);

    [Fact]
    public void A_type_has_static_members_and_new()
    {
        Assert.Equal(["human", 2.5, int.MaxValue, "Person"], [typeof(Person).Send(Of("species")), typeof(Math).Send(Of("max"), 1, 2.5), typeof(int).Send(Of("max_value")), typeof(Person).Send(Of("name"))]);
        Assert.Equal("bo", ((Person)typeof(Person).Send(Of("new"), "bo")).same());
        Assert.False(typeof(Being).RespondsTo(Of("species")));
    }

    [Fact]
    public void An_unknown_name_gets_the_type_and_a_suggestion()
    {
        Assert.Equal(
            "undefined method :user_nmae for an instance of Nomen.Tests.Dispatch.Person. Did you mean :user_name?",
            Assert.Throws<MissingMethodException>(() => _ann.Send(Of("user_nmae"))).Message);
        Assert.DoesNotContain("Did you mean", Assert.Throws<MissingMethodException>(() => _ann.PublicSend(Of("secrett"))).Message);
    }

    [Fact]
    public void The_callees_exception_arrives_unwrapped_with_its_stack()
    {
        Assert.Contains("Person.Fail", Assert.Throws<FormatException>(() => _ann.Send(Of("fail"))).StackTrace);
        Assert.Contains("Person.Fail", Assert.Throws<FormatException>(() => _ann.Send(Of("fail"), new RubyHash())).StackTrace);
    }

    [Fact]
    public void A_bound_method_has_its_arity()
    {
        Assert.Equal([0, 1, -3, -2], "user_name user_name= order take".Split(' ').Select(name => _ann.Method(Of(name)).Arity));
        Assert.Equal("secret", _ann.Method(Of("secret")).Call());
        Assert.Throws<MissingMethodException>(() => _ann.Method(Of("nothing")));
    }

    [Fact]
    public void Fields_are_instance_variables()
    {
        _ann.InstanceVariableSet(Of("@age"), 31L);
        _ann.InstanceVariableSet(Of("@user_name"), "bo");
        Assert.Equal(["origin 31", "bo", "nick"], [_ann.Send(Of("origin")), _ann.UserName, _ann.InstanceVariableGet(Of("@nickname"))]);
        Assert.Equal("@age @fixed @http_address @nickname @scores @user_name @visits", string.Join(' ', _ann.InstanceVariables()));
        Assert.Contains("Did you mean :@age?", Assert.Throws<MissingFieldException>(() => _ann.InstanceVariableGet(Of("@aeg"))).Message);
        Assert.Throws<ArgumentException>(() => _ann.InstanceVariableGet(Of("age")));
        Assert.Throws<ArgumentException>(() => _ann.InstanceVariableSet(Of("@age"), null));
    }

    [Fact]
    public void An_allow_list_reaches_nothing_else_and_interns_nothing()
    {
        var dispatcher = new AllowListDispatcher(SymbolSet.Of("user_name", "widen", "secret"));
        string stranger = Heap.FreshName();
        Assert.Equal(["ann", 1L], [dispatcher.Send(_ann, "user_name"), dispatcher.Send(_ann, "widen", 1)]);
        Assert.All(new[] { "UserName", "user_name=", "secret", "get_type", stranger, "\uD800" }, name =>
        {
            Assert.False(dispatcher.RespondsTo(_ann, name));
            Assert.Throws<MissingMethodException>(() => dispatcher.Send(_ann, name));
        });
        Assert.False(TryGet(stranger, out _));
    }

    [Fact]
    public void Up_to_three_arguments_allocate_nothing()
    {
        var (get, set, three, take) = (Of("user_name"), Of("user_name="), Of("three"), Of("take"));
        object one = 1;

        // The runtime compiles an invoker on its second use.
        _ann.Send(take, _ann);
        Heap.AssertAllocatesNothing(() =>
        {
            _ann.Send(set, _ann.Send(get));
            _ann.Send(set, null);
            _ann.PublicSend(three, "a", null, "c");
            _ann.Send(take, one);
            _ann.Send(take, _ann);
            _ann.Send(set, "ann");
        });
    }
}
