using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators.Tests;

public class SymTests
{
    [Fact]
    public void Any_identifier_is_the_immortal_symbol_of_that_name()
    {
        string[] names = [.. "email Email class größe _ name get_name set_name get_get_name Sym get_Sym Hash Keywords Equals ToString GetType Finalize Value value__".Split(' ')];
        var symbols = (Symbol[])Run($"new[] {{ {string.Join(", ", names.Select(name => $"Sym.@{name}"))} }}");
        Assert.Equal(names.Select(Symbol.Of), symbols);
        Assert.All(symbols, symbol => Assert.True(symbol.IsImmortal));
    }

    [Theory]
    [InlineData("""Sym.Hash(name: "Al", age: 3)""", """{name: "Al", age: 3}""")]
    [InlineData("""Sym.Hash(a: Sym.Hash(b: 1, a: null), b: Sym.Hash(a: Sym.Hash, b: Sym.Hash()))""", "{a: {b: 1, a: nil}, b: {a: :Hash, b: {}}}")]
    [InlineData("""Sym.Hash(@class: Sym.Hash(_: 1), Sym: Sym.Keywords(b: 1, a: 2).ToString() + Sym.Keywords(a: 2, b: 1))""", """{class: {_: 1}, Sym: "{b: 1, a: 2}{a: 2, b: 1}"}""")]
    [InlineData("""Nomen.Dispatch.SendExtensions.Send("abc", Sym.substring, Sym.Keywords(length: 1, start_index: 2))!""", "c")]
    public void Hashes_and_keywords_keep_their_order(string expression, string expected) => Assert.Equal(expected, Run(expression).ToString());

    [Theory]
    [InlineData("Sym.Hash(7, 8)")]
    [InlineData("Sym.Hash(a: 7, 8)")]
    [InlineData("Sym.Keywords(7)")]
    public void An_argument_without_a_name_does_not_take_another_calls_key(string call)
    {
        var build = new Build($"class App {{ object[] Run() => [Sym.Hash(a: 1, b: 2), Sym.Keywords(a: 1), {call}]; }}");
        Assert.Equal(DiagnosticSeverity.Error, Assert.Single(build.Diagnostics).Severity);
    }

    [Fact]
    public void A_call_with_a_dynamic_argument_keeps_its_order() => Assert.Equal(
        "{a: 1, b: 2} {b: 2, a: 1} {c: 3}", Run("""$"{Sym.Hash(a: 1, b: 2)} {Sym.Hash(b: (dynamic)2, a: 1)} {Sym.Hash(c: (dynamic)3)}" """));

    [Theory]
    [InlineData("", "global::Sym")]
    [InlineData("", "Nomen.Sym")]
    [InlineData("", "global::Nomen.Sym")]
    [InlineData("using S = Sym;", "S")]
    [InlineData("using S = global::Sym;", "S")]
    [InlineData("using S = Nomen.Sym;", "S")]
    [InlineData("using S = Nomen.Sym; namespace Own { class Sym { public Sym? Next => null; } }", "S")]
    public void It_can_be_named_in_any_way(string usings, string sym) => Assert.Equal("{b: :only, a: 1}{a: 1, b: 2} 2", new Build($$"""
        {{usings}}
        public class App
        {
            public static object Run() => $"{({{sym}}.Hash(b: {{sym}}.only, a: 1))}{({{sym}}.Hash(a: 1, b: 2))} {Other("ab")}";
            static int Other(string S) => S.Length;
        }
        """).Run());

    [Fact]
    public void It_needs_no_using_and_no_build_setting() => Assert.Equal("{b: :a, a: 1}", new Build(
        "public class App { public static object Run() => Sym.Hash(b: Sym.a, a: 1); }", options: new CSharpParseOptions(LanguageVersion.CSharp8), usings: "").Run().ToString());

    [Theory]
    [InlineData("using static Sym; class App { object Run() => (Sym.a, b); }", "CS0103")]
    [InlineData("class App { string Run() => Sym.a; }", "CS0029")]
    [InlineData("""class App { Symbol Run() => "a"; }""", "CS0266")]
    public void Neither_a_static_using_nor_a_string_gives_a_symbol(string source, string error) =>
        Assert.Contains(error, new Build(source).Output.GetDiagnostics().Select(diagnostic => diagnostic.Id));

    [Theory]
    [InlineData("""class Sym { public const string a = "own"; }""")]
    [InlineData("""using Own; namespace Own { class Sym { public const string a = "own"; } }""")]
    [InlineData("""using Sym = Other; class Other { public const string a = "own"; }""")]
    [InlineData("""public partial class App { static (string a, int b) Sym => ("own", 0); }""")]
    public void A_program_with_its_own_Sym_is_untouched(string own)
    {
        var build = new Build($"{own} public partial class App {{ public static object Run() => Sym.a; }}");
        Assert.Equal("own", build.Run());
        Assert.Empty(build.Driver.GetRunResult().GeneratedTrees);
    }

    [Fact]
    public void Both_can_live_in_one_program() => Assert.Equal("own b", new Build("""
        namespace Own { class Sym { public const string a = "own"; } class User { public static string A => Sym.a; } }
        public class App { public static object Run() => $"{Own.User.A} {Sym.b}"; }
        """).Run());

    [Fact]
    public void Assemblies_that_see_each_others_internals_have_one_each()
    {
        var library = new Build("""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")] class Lib { internal static object Get() => Sym.Hash(a: Sym.lib); }""", "Lib");
        var context = new AssemblyLoadContext(null);
        library.Load(context);
        Assert.Equal("{a: :lib} {a: :app}", new Build("""public class App { public static object Run() => $"{Lib.Get()} {Sym.Hash(a: Sym.app)}"; }""", reference: library).Run(context));
    }

    private static object Run(string expression) => new Build($"public class App {{ public static object Run() => {expression}; }}").Run();
}
