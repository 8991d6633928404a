using System.Collections;
using System.Dynamic;
using System.Xml.Linq;
using Nomen.Dispatch;
using Nomen.Ruby;
using static Nomen.Symbol;

#pragma warning disable CA1822 // These members are called by name.

namespace Nomen.Tests.Dispatch;

/// <summary>Calls that could give a wrong answer in silence.</summary>
public class AsInCSharpTests
{
    [Flags]
    private enum Part
    {
        Line1 = 1,
        First = Line1,
        Second = 2,
    }

    [Fact]
    public void A_symbol_is_no_key_of_a_collection_of_strings()
    {
        var (map, list) = (new Dictionary<string, int> { ["a"] = 1 }, new List<string> { "a" });
        Action[] mixUps = [() => map.Send(Of("[]"), Of("a")), () => map.Send(Of("contains"), Of("a")), () => list.Send(Of("remove"), Of("a")), () => list.ToArray().Send(Of("index_of"), Of("a"))];
        Assert.All(mixUps, call => Assert.Contains("does not take (Symbol)", Assert.Throws<ArgumentException>(call).Message));
        Assert.Contains("System.Collections.Generic.Dictionary<System.String, System.Int32>", Assert.Throws<ArgumentException>(mixUps[0]).Message);
        Assert.Equal([true, true], [map.Send(Of("contains"), "a"), new ArrayList { Of("a") }.Send(Of("contains"), Of("a"))]);
    }

    [Fact]
    public void Overloads_are_those_that_the_compiler_picks()
    {
        var (derived, root) = (new Derived(), new XElement("root", new XElement("a")));
        Assert.Equal(
            [derived.F(1), derived.C('a'), derived.M(1), string.Join(",", new[] { 1, 2 }), Math.Max(1, 2.5f), root.Element("a")],
            [derived.Send(Of("f"), 1), derived.Send(Of("c"), 'a'), derived.Send(Of("m"), 1), typeof(string).Send(Of("join"), ",", new[] { 1, 2 }), typeof(Math).Send(Of("max"), 1, 2.5f), root.Send(Of("element"), "a")]);
        Assert.Equal([derived.M(1), derived.C('a')], [Of("m").ToProc<Derived, int, string>()(derived, 1), Of("c").ToProc<Derived, char, string>()(derived, 'a')]);
        Assert.Same(root.Element("a"), Of("element").ToProc<XElement, string, XElement>()(root, "a"));
    }

    [Theory]
    [InlineData("{a: 1}", "{a: 1}", true)]
    [InlineData("{a: [1, {b: 2}], c: nil}", "{c: nil, a: [1.0, {b: 2}]}", true)]
    [InlineData("{a: 1}", "{\"a\" => 1}", false)]
    [InlineData("{1 => 1}", "{1.0 => 1}", false)]
    [InlineData("{a: nil}", "{b: nil}", false)]
    [InlineData("[1, 2]", "[2, 1]", false)]
    [InlineData("[9007199254740993]", "[9007199254740992.0]", false)]
    public void Collections_are_equal_by_content(string left, string right, bool expected)
    {
        var (one, other) = (RubyLiteral.Parse(left), RubyLiteral.Parse(right));
        Assert.Equal([expected, !expected, expected], [one.Send(Of("=="), other), one.Send(Of("!="), other), new RubyHash { [0] = one }.ContentEquals(new RubyHash { [0] = other })]);
        Assert.False(one.Equals(other));
    }

    [Fact]
    public void Numbers_compare_across_types() => Assert.Equal(
        [true, true, 0, true, false], [2.5.Send(Of("=="), 2.5m), 2.5m.Send(Of("=="), 2.5), 2.5.Send(Of("<=>"), 2.5m), 2.5.Send(Of("<"), 3m), 97.Send(Of("=="), 'a')]);

    [Fact]
    public void Dynamic_members_are_found_and_come_before_core_names()
    {
        dynamic shirt = new ExpandoObject();
        (shirt.size, shirt.UnitPrice, shirt.IsNew, shirt.Twice) = ("XL", 5, true, new Func<int, int>(number => 2 * number));
        object it = shirt;
        Assert.Equal(["XL", 5, true, 4, "red", 6], [it.Send(Of("size")), it.Send(Of("unit_price")), it.Send(Of("new?")), it.Send(Of("twice"), 2), it.Send(Of("color="), "red"), it.Send(Of("unit_price="), 6)]);
        Assert.Equal(("red", 6, true, false), ((string)shirt.color, (int)shirt.UnitPrice, it.RespondsTo(Of("color")), it.RespondsTo(Of("weight"))));
        Assert.Contains("Did you mean :unit_price?", Assert.Throws<MissingMethodException>(() => it.Send(Of("unit_prise"))).Message);
        Assert.Equal(["Greet 1", "index", false], [new Echo().Send(Of("greet"), 1), new Echo().Send(Of("[]"), 1), new Echo().Send(Of("nil?"))]);
    }

    [Fact]
    public void An_enum_has_one_symbol_by_any_way()
    {
        Assert.Equal(Part.First.ToSymbol(), Part.First.Send(Of("to_sym")));
        Assert.All([Part.Line1 | Part.Second, (Part)8], part => Assert.Throws<ArgumentOutOfRangeException>(() => part.Send(Of("to_sym"))));
    }

    [Fact]
    public void A_number_in_a_name_may_stand_apart()
    {
        var derived = new Derived();
        Assert.Equal(["a", "a", "a", Part.Line1], [derived.Send(Of("line_1="), "a"), derived.Send(Of("line_1")), derived.InstanceVariableGet(Of("@line_1")), Of("line_1").ToEnum<Part>()]);
        Assert.Equal(Part.Line1, derived.Send(Of("show"), new Keywords(new RubyHash { [Of("part_1")] = Of("line_1") })));
    }

    [Fact]
    public void Errors_say_what_stands_in_the_way()
    {
        Assert.StartsWith("undefined method", Assert.Throws<MissingMethodException>(() => new int[1].Send(Of("address"), 0)).Message);
        Assert.Contains("exists for", Assert.Throws<MissingMethodException>(() => typeof(int).Send(Of("try_parse"), "1")).Message);
        Assert.Contains("exists for", Assert.Throws<MissingMethodException>(() => typeof(Array).Send(Of("empty"))).Message);
        Assert.Contains("Another overload", Assert.Throws<ArgumentException>(() => new Dictionary<int, int>().Send(Of("remove"), 1, 2)).Message);
        Assert.EndsWith("Did you mean :second?", Assert.Throws<ArgumentException>(() => new Derived().Send(Of("show"), Of("secnod"))).Message);
    }

    [Fact]
    public void A_proc_refuses_the_null_that_Send_refuses()
    {
        // Symbol's own C# operators sort null first.
        Check("a", []);
        Check(Of("a"), SymbolSet.Of("<", "<=", ">", ">="));

        static void Check<T>(T sample, SymbolSet exempt) => Assert.All(typeof(T).PublicMethodNames().Except(exempt).Where(name => !((object)null).RespondsTo(name)), name =>
        {
            if (Record.Exception(() => name.ToProc<T, object>()) is null)
                Assert.NotNull(Record.Exception(() => name.ToProc<T, object>()(default)));
            else if (Record.Exception(() => name.ToProc<T, T, object>()) is null)
                Assert.NotNull(Record.Exception(() => name.ToProc<T, T, object>()(default, sample)));
        });
    }

    private class Base
    {
        public string M(int _) => "base";
    }

    private sealed class Derived : Base
    {
        public string Line1 { get; set; }

        public string M(double _) => "derived";

        public string F(float _) => "float";

        public string F(double _) => "double";

        public string C(int _) => "int";

        public string C(object _) => "object";

        public Part Show(Part part1) => part1;
    }

    private sealed class Echo : DynamicObject
    {
        public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = $"{binder.Name} {args[0]}") is "Greet 1";

        public override bool TryGetIndex(GetIndexBinder binder, object[] indexes, out object result) => (result = "index") is not null;
    }
}
