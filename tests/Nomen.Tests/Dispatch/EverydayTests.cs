using Nomen.Dispatch;
using Nomen.Ruby;
using static Nomen.Symbol;

#pragma warning disable CA1822, CS0649, IDE0044 // These members are reached by name.

namespace Nomen.Tests.Dispatch;

/// <summary>Ruby's everyday forms.</summary>
public class EverydayTests
{
    private static readonly Keywords ToOslo = new(new RubyHash { [Of("to")] = "Oslo" });

    [Fact]
    public void Marked_keywords_are_not_swallowed()
    {
        var shop = new Shop();
        Assert.Equal(["Oslo", "{to: \"Oslo\"}"], [shop.Send(Of("ship"), ToOslo), shop.Send(Of("configure"), ToOslo)]);
        Assert.Contains("unknown keyword: :to", Assert.Throws<ArgumentException>(() => shop.Send(Of("log"), ToOslo)).Message);
        Assert.Equal("Oslo", (string)((dynamic)shop).ship(to: "Oslo"));
        shop.DefineMethod(Of("raw"), (_, arguments) => arguments[0]);
        Assert.IsType<SymbolMap<object>>(shop.Send(Of("raw"), ToOslo));
        Assert.Throws<ArgumentException>(() => new Keywords(new RubyHash { ["to"] = 1 }));
    }

    [Fact]
    public void A_symbol_stands_for_a_lambda()
    {
        var products = new[] { new { Name = "b", Price = 2m }, new { Name = "a", Price = 3m }, new { Name = "C", Price = 1m } };
        Assert.Equal(["C", "b", "a"], products.OrderBy(Of("price")).Select(Of("name")));
        Assert.Equal(["C", "a", "b"], products.OrderBy(Of("name")).Select(Of("name")));
        Assert.Equal([6, 3.5, (byte)3], [new[] { 1, 2, 3 }.Aggregate("*"), new object[] { 1, 2.5 }.Aggregate(Of("+")), (object)new byte[] { 1, 2 }.Aggregate("+")]);
        Assert.Throws<InvalidCastException>(() => new byte[] { 200, 200 }.Aggregate("+"));
        Assert.Contains("comparison of", Assert.Throws<InvalidOperationException>(() => new object[] { 1, "a" }.Select(each => new { Key = each }).OrderBy(Of("key")).ToList()).InnerException.Message);
    }

    [Fact]
    public void A_hash_has_defaults_and_freezes()
    {
        var (counts, groups) = (new RubyHash { Default = 0 }, new RubyHash { DefaultProc = (hash, key) => hash[key] = new List<object>() });
        ((List<object>)groups["a"]).Add(1);
        Assert.Equal([0, 0, 0, "{\"a\" => [1]}"], [counts["a"], counts.Dig("a"), counts.Count, groups.ToString()]);
        Assert.Throws<KeyNotFoundException>(() => counts.Fetch("a"));

        Assert.Equal([false, true], [groups.Send(Of("frozen?")), groups.Freeze().Send(Of("frozen?"))]);
        Assert.All<Action>([() => groups[1] = 1, () => groups.Add(1, 1), () => groups.Remove("a"), groups.Clear], change => Assert.Throws<InvalidOperationException>(change));
    }

    [Fact]
    public void A_typed_Dig_converts_only_when_nothing_is_lost()
    {
        var hash = (RubyHash)RubyLiteral.Parse("{a: [3, 2.5, :friday, 5000000000]}");
        Symbol a = Of("a");
        Assert.Equal((3, 3.0, 2.5m, DayOfWeek.Friday), (hash.Dig<int>(a, 0), hash.Dig<double>(a, 0), hash.Dig<decimal>(a, 1), hash.Dig<DayOfWeek>(a, 2)));
        Assert.Equal((null, null), (hash.Dig<int?>(a, 9), hash.Dig<string>("a")));
        Assert.All([1, 2, 3, 9], index => Assert.Contains($"[:a, {index}]", Assert.Throws<InvalidCastException>(() => hash.Dig<int>(a, index)).Message));
    }

    [Fact]
    public void A_SymbolMap_prints_as_a_hash() => Assert.Equal("{a: 1}", new SymbolMap<int> { [Of("a")] = 1 }.ToString());

    [Fact]
    public void A_typed_lambda_is_called_as_a_compiled_method_is()
    {
        var (shop, greet) = (new Shop(), Of("greet"));
        shop.DefineMethod(greet, (string name, int times = 1) => $"{name}{times}");
        OpenClass.DefineMethod<Outlet>(Of("itself"), (Shop self) => self);
        var outlet = new Outlet();
        Assert.Equal(["a1", "a2", "a3", -2, outlet], [shop.Send(greet, "a"), shop.Send(greet, "a", 2L), ((dynamic)shop).Greet("a", times: 3), shop.Method(greet).Arity, outlet.Send(Of("itself"))]);
        Assert.Contains("does not take (Symbol)", Assert.Throws<ArgumentException>(() => shop.Send(greet, greet)).Message);
        Assert.Throws<ArgumentException>(() => shop.DefineMethod(greet, (string self) => self));
    }

    [Fact]
    public void A_class_lists_its_own_methods_also_those_from_its_static_constructor() =>
        Assert.Equal("name name= stored", string.Join(' ', typeof(Kiosk).PublicMethodNames(inherited: false)));

    [Fact]
    public void An_attribute_is_kept_in_its_field()
    {
        var kiosk = new Kiosk();
        Assert.Equal(["a", "a", "a"], [kiosk.Send(Of("name="), "a"), kiosk.Stored, kiosk.Send(Of("name"))]);
        kiosk.DefineMethod(Of("is_active?"), () => true);
        Assert.True((bool)((dynamic)kiosk).IsActive);
    }

    [Fact]
    public void A_setter_gives_its_value() => Assert.Equal(
        ["bo", 2L, 3, "cy"],
        [new Person("").Send(Of("user_name="), "bo"), new Person("").Send(Of("visits="), 2L), new int[1].Send(Of("[]="), 0, 3), Of("user_name=").ToProc<Person, string, string>()(new(""), "cy")]);

    [Fact]
    public void Objects_tell_about_themselves()
    {
        var (shop, id) = (new Shop(), Of("object_id"));
        Assert.Equal([typeof(Shop), true, false, true], [shop.Send(Of("class")), shop.Send(Of("respond_to?"), Of("ship")), shop.Send(Of("frozen?")), id.Send(Of("frozen?"))]);
        Assert.Equal([shop.Send(id), Of("object_id").Send(id), 3L, 8L], [shop.Send(id), id.Send(id), 1.Send(id), ((object)null).Send(id)]);
        Assert.NotEqual(shop.Send(id), new Shop().Send(id));
        Assert.Equal("caught", new Markup().Send(Of("class"), "wide"));
    }

    public class Shop : OpenObject
    {
        public object Ship(object to) => to;

        public string Configure(RubyHash options) => options.ToString();

        public object Log(object entry) => entry;
    }

    private sealed class Outlet : Shop;

    private sealed class Kiosk : Shop
    {
        private string _name;

        static Kiosk() => OpenClass.AttrAccessor<Kiosk>(Of("name"));

        public string Stored => _name;
    }

    private sealed class Markup : OpenObject
    {
        protected internal override object MethodMissing(Symbol name, ReadOnlySpan<object> arguments) => "caught";
    }
}
