using Microsoft.CodeAnalysis;

namespace Nomen.Generators.Tests;

public class AnalyzerTests
{
    [Theory]
    [InlineData("NOM101", """_ = s.Equals("a");""", """_ = s.Name.Equals("a");""")]
    [InlineData("NOM101", """_ = s?.Equals(text);""", """_ = s?.Name.Equals(text);""")]
    [InlineData("NOM101", """_ = text.Equals(s);""", """_ = text.Equals(s?.Name);""")]
    [InlineData("NOM101", """_ = Equals(s ?? s, text);""", """_ = Equals((s ?? s)?.Name, text);""")]
    [InlineData("NOM101", """_ = Equals(s, "Oslo");""", """_ = Equals(s?.Name, "Oslo");""")]
    [InlineData("NOM101", """_ = Equals("Oslo", Sym.oslo);""", """_ = Equals("Oslo", Sym.oslo?.Name);""")]
    [InlineData("NOM101", """object boxed = s; _ = Equals(boxed, "Oslo");""", null)]
    [InlineData("NOM101", """object boxed = s; _ = boxed.Equals("Oslo");""", null)]
    [InlineData("NOM102", """var h = Sym.Hash(name: "x"); _ = h.Dig("name");""", """var h = Sym.Hash(name: "x"); _ = h.Dig(Symbol.Of("name"));""")]
    [InlineData("NOM102", """hash = Sym.Hash(a: 1); _ = hash.Dig<int>("a");""", """hash = Sym.Hash(a: 1); _ = hash.Dig<int>(Symbol.Of("a"));""")]
    [InlineData("NOM102", """_ = Sym.Hash(name: "x")["name"];""", """_ = Sym.Hash(name: "x")[Symbol.Of("name")];""")]
    [InlineData("NOM102", """if (!hash.ContainsKey("a")) hash[Sym.a] = 1;""", """if (!hash.ContainsKey(Symbol.Of("a"))) hash[Sym.a] = 1;""")]
    [InlineData("NOM104", """foreach (string name in new[] { "a", text }) name.ToSymbol().MakeImmortal();""", """foreach (string name in new[] { "a", text }) name.ToSymbol();""")]
    [InlineData("NOM105", """if (map.ContainsKey(Symbol.Of(text + 1))) map[Symbol.Of(text + 2)] = 1;""", """if (Symbol.TryGet(text + 1, out var symbol) && map.ContainsKey(symbol)) map[Symbol.Of(text + 2)] = 1;""")]
    [InlineData("NOM108", """var point = new System.Drawing.Point(); point.Send(Sym.x.ToSetter(), 1);""", null)]
    [InlineData("NOM108", """new Window().Send(s.ToSetter(), 1);""", null)]
    [InlineData("NOM108", """new Window().Send(Symbol.Of("start="), 1);""", null)]
    [InlineData("NOM111", """dynamic late = 1; Sym.Hash(a: late, b: 2); Sym.Hash(b: 2, a: late);""", null)]
    [InlineData("NOM101", """_ = ReferenceEquals(s, text);""", null)]
    [InlineData("NOM102", """hash[Symbol.Of("a")] = 1; _ = hash["a"];""", """hash[Symbol.Of("a")] = 1; _ = hash[Symbol.Of("a")];""")]
    [InlineData("NOM102", """RubyHash h = new() { ["a"] = 1 }; h.ContainsKey("a".ToSymbol());""", """RubyHash h = new() { ["a"] = 1 }; h.ContainsKey("a");""")]
    [InlineData("NOM102", """var a = Symbol.Of("a"); var h = new RubyHash { { a, 1 } }; h["a"] = 2;""", """var a = Symbol.Of("a"); var h = new RubyHash { { a, 1 } }; h[Symbol.Of("a")] = 2;""")]
    [InlineData("NOM101", """_ = (object)s switch { "paid" => 1, _ => 0 };""", null)]
    [InlineData("NOM101", """object boxed = s; _ = boxed is null or "paid";""", null)]
    [InlineData("NOM101", """switch ((object)s) { case "paid": break; }""", null)]
    [InlineData("NOM102", """hash[Closed.A] = 1; _ = hash["a"];""", """hash[Closed.A] = 1; _ = hash[Symbol.Of("a")];""")]
    [InlineData("NOM102", """hash["key"] = 1; _ = hash[Key];""", """hash["key"] = 1; _ = hash["key"];""")]
    [InlineData("NOM102", """hash["id"] = 1; _ = hash[Sym.id];""", """hash["id"] = 1; _ = hash["id"];""")]
    [InlineData("NOM102", """hash = new() { ["id"] = 1 }; _ = hash[Sym.id];""", """hash = new() { ["id"] = 1 }; _ = hash["id"];""")]
    [InlineData("NOM105", """var key = text.ToSymbol(); _ = set.Contains(key);""", null)]
    [InlineData("NOM108", """var point = new System.Drawing.Point(); point.Send(Symbol.Of("x="), 1);""", null)]
    [InlineData("NOM108", """var point = new System.Drawing.Point(); point.InstanceVariableSet(s, 1);""", null)]
    [InlineData("NOM103", """while (text != "") _ = Symbol.AllSymbols();""", null)]
    [InlineData("NOM103", """for (int i = 0; i < Symbol.AllSymbols().Count; i++) { }""", null)]
    [InlineData("NOM104", """_ = Symbol.Of(text).MakeImmortal();""", """_ = Symbol.Of(text);""")]
    [InlineData("NOM104", """_ = Symbol.Of($"a{text}").Upcase().MakeImmortal();""", """_ = Symbol.Of($"a{text}").Upcase();""")]
    [InlineData("NOM104", """var made = text.ToSymbol(); made.MakeImmortal();""", null)]
    [InlineData("NOM105", """_ = set.Contains(Symbol.Of(text));""", """_ = set.Contains(text);""")]
    [InlineData("NOM105", """_ = Closed.Contains(text.ToSymbol());""", """_ = Closed.Contains(text);""")]
    [InlineData("NOM105", """_ = !map.ContainsKey(Symbol.Of(text));""", """_ = !(Symbol.TryGet(text, out var symbol) && map.ContainsKey(symbol));""")]
    [InlineData("NOM105", """var symbol = new[] { s }; _ = symbol.Contains(text.ToSymbol());""", """var symbol = new[] { s }; _ = Symbol.TryGet(text, out var symbol2) && symbol.Contains(symbol2);""")]
    [InlineData("NOM105", """new IndifferentMap().TryGetValue(Symbol.Of(text), out _);""", """new IndifferentMap().TryGetValue(text, out _);""")]
    [InlineData("NOM105", """new IndifferentMap().TryGetValue(Symbol.Of(text.AsSpan()), out _);""", null)]
    [InlineData("NOM105", """_ = map.TryGetValue(Symbol.Of(text), out _);""", null)]
    [InlineData("NOM105", """_ = set.Contains(Symbol.Of($"a{1.5}"));""", null)]
    [InlineData("NOM109", """_ = Symbol.Of(text).Name;""", """_ = SharedString.Of(text);""")]
    [InlineData("NOM109", """_ = text.AsSpan(1).ToSymbol().ToString();""", """_ = SharedString.Of(text.AsSpan(1));""")]
    [InlineData("NOM109", """_ = Symbol.Of(new byte[1]).Name.Length;""", """_ = SharedString.Of(new byte[1]).Length;""")]
    [InlineData("NOM109", """_ = text?.Trim().ToSymbol().Name;""", null)]
    [InlineData("NOM109", """_ = Symbol.Of($"a{1.5}").Name;""", null)]
    public async Task A_mistake_is_found_and_mended_where_that_is_mechanical(string id, string code, string mended)
    {
        Diagnostic diagnostic = Assert.Single(new Build(InMethod(code)).Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.Equal(mended is null ? null : Build.Usings + InMethod(mended), await Fixes.Apply(InMethod(code), diagnostic));
        if (mended is not null)
            Assert.Empty(new Build(InMethod(mended)).Diagnostics);
    }

    [Theory]
    [InlineData("""_ = s.Equals(s) && s.Name.Equals(text) && s.Equals(new object());""")]
    [InlineData("""hash[Symbol.Of("a")] = 1; _ = hash[Symbol.Of("a")]; _ = hash["b"]; _ = new RubyHash()["a"];""")]
    [InlineData("""var other = new RubyHash { ["x"] = new RubyHash { [Symbol.Of("a")] = 1 } }; _ = other["a"]; _ = hash["a"];""")]
    [InlineData("""object key = Symbol.Of("a"); key = "a"; hash[key] = 1; _ = hash["a"];""")]
    [InlineData("""foreach (var each in Symbol.AllSymbols()) { } for (var all = Symbol.AllSymbols(); text != "";) { Func<object> later = () => Symbol.AllSymbols(); }""")]
    [InlineData("""Symbol.Of("a").MakeImmortal(); s.MakeImmortal(); Closed.Parse(text).MakeImmortal(); var name = "b"; name.ToSymbol().MakeImmortal();""")]
    [InlineData("""_ = set.Contains(Symbol.Of("a")) && set.Contains(text); map.Add(Symbol.Of(text), 1); var kept = Symbol.Of(text); if (!set.Contains(kept)) map[kept] = 1;""")]
    [InlineData("""hash["a"] = 1; hash = hash.SymbolizeKeys(); _ = hash[Sym.a]; _ = s.Name switch { "a" => 1, _ => 0 }; _ = (object)s is Symbol { Name: "a" };""")]
    [InlineData("""object point = new System.Drawing.Point(); point.Send(Symbol.Of("x="), 1); 1.Send(Symbol.Of("<="), 2); new System.Drawing.Point().Send(Symbol.Of("=="), 1);""")]
    [InlineData("""_ = s.Name + Symbol.Of("a").Name + Symbol.Of(text).Upcase().Name; _ = new[] { text }.AsQueryable().Select(each => Symbol.Of(each).Name);""")]
    [InlineData("""hash[Sym.id] = hash["id"]; hash.Remove("id"); var name = hash["name"]; hash.Remove("name"); hash[Sym.name] = name;""")]
    [InlineData("""if (hash.TryGetValue("id", out var id)) { hash.Add(Sym.id, id); hash.Remove("id"); } var made = Sym.Hash(a: 1); _ = made[Sym.a];""")]
    [InlineData("""if (!map.ContainsKey(Symbol.Of(text))) map[Symbol.Of(text)] = 1; if (!set.Contains(text.ToSymbol())) map.Add(text.ToSymbol(), 1);""")]
    [InlineData("""foreach (string name in new[] { "a", "b" }) Symbol.Of(name).MakeImmortal(); foreach (var name in Names) name.ToSymbol().MakeImmortal();""")]
    [InlineData("""string[] names = ["a"]; Symbol.Of(names[0]).MakeImmortal(); foreach (var day in Enum.GetNames<DayOfWeek>()) Symbol.Of(day).MakeImmortal();""")]
    [InlineData("""new Window().Send(Symbol.Of("[]="), 0, 1); new Window().Send(Sym.first_item.ToSetter(), 1);""")]
    public void Sound_code_raises_no_alarm(string code) => Assert.Empty(new Build(InMethod(code)).Diagnostics);

    private static string InMethod(string code) => $$"""
        using Nomen.Dispatch;
        [Symbols("a")] partial class Closed;
        struct Window(int[] items)
        {
            public int Start { get; set; }
            public readonly int FirstItem { set => items[0] = value; }
            public readonly int this[int index] { set => items[Start + index] = value; }
        }
        class App
        {
            static readonly Symbol Key = Symbol.Of("key");
            static readonly string[] Names = ["a", "b"];

            void Run(Symbol s, string text, RubyHash hash, SymbolSet set, SymbolMap<int> map)
            {
                {{code}}
            }
        }
        """;
}
