using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators.Tests;

/// <summary>A literal is in the table once its assembly is loaded. No code of these assemblies is ever called.</summary>
public class LoadedLiteralTests
{
    private readonly string _name = $"n{Guid.NewGuid():N}";

    [Theory]
    [InlineData("class App { object X => Sym.NAME; }")]
    [InlineData("class App { object X => Sym.Hash(NAME: 1); }")]
    [InlineData("class App { object X => Sym.Keywords(NAME: 1); }")]
    [InlineData("""class App { object X => Symbol.Of("NAME"); }""")]
    [InlineData("""class App { object X => Symbol.Of("NAME"u8); }""")]
    [InlineData("""class App { object X => "NAME".ToSymbol(); }""")]
    [InlineData("""class App { System.Linq.Expressions.Expression<Func<Symbol>> X => () => Symbol.Of("NAME"); }""")]
    [InlineData("""partial class App<T> { [Symbols("a", "NAME")] partial class Set; }""")]
    [InlineData("""class Literals; class LiteralsAttribute : Attribute; class App { object X => Sym.NAME; }""")]
    public void Each_kind_of_literal_is_found(string source)
    {
        Assert.False(Symbol.TryGet(_name, out _));
        Load(source);
        Assert.True(Symbol.TryGet(_name, out Symbol symbol) && symbol.IsImmortal);
    }

    [Fact]
    public void A_call_that_stays_a_lookup_is_found()
    {
        Load("""class App { object X => Symbol.Of("NAME"); }""", new(LanguageVersion.CSharp8));
        Assert.True(Symbol.TryGet(_name, out _));
    }

    [Fact]
    public void UTF8_finds_it()
    {
        Load();
        Assert.True(Symbol.TryGet(System.Text.Encoding.UTF8.GetBytes(_name), out _));
    }

    [Fact]
    public void AllSymbols_has_it()
    {
        Load();
        Assert.Contains(_name, Symbol.AllSymbols().Select(symbol => symbol.Name));
    }

    [Fact]
    public void A_mortal_symbol_of_its_name_becomes_immortal()
    {
        Symbol held = Symbol.Of(_name);
        Assert.False(held.IsImmortal);
        Load();
        Assert.True(held.IsImmortal);
    }

    [Fact]
    public void Every_thread_finds_it_at_once()
    {
        Load($"class App {{ object[] X => [{string.Concat(Enumerable.Range(0, 300).Select(i => $"Sym.NAME_{i}, "))}Sym.NAME_last]; }}");
        Assert.True(ParallelEnumerable.Range(0, 16).WithDegreeOfParallelism(16).All(thread => Symbol.TryGet($"{_name}_last", out _)));
    }

    [Fact]
    public void Any_name_comes_through_the_list_whole()
    {
        string[] odd = ["", "\0", "\0\0a\0", "\uFEFF", "\uFFFD\uFFFF", "\"\\\n\u2028*/", "😀", new('é', 40_000)];
        List<string> names = [.. odd.Select(text => text + _name), .. odd.Select(text => _name + text)];
        Nomen.Tests.Generators.Name.Check(text => names.Add(_name + text), cases: 200);
        Load($"class App {{ object[] X => [{string.Join(", ", names.Select(name => $"Symbol.Of({SymbolDisplay.FormatLiteral(name, quote: true)})"))}]; }}");
        Assert.All(names, name => Assert.True(Symbol.TryGet(name, out _)));
    }

    [Fact]
    public void Reading_the_list_runs_no_code_of_its_assembly()
    {
        Assembly assembly = Load("""
            public class App
            {
                [System.Runtime.CompilerServices.ModuleInitializer] internal static void Start() => AppContext.SetSwitch("NAME", true);
                public static object Run() => Sym.NAME;
            }
            """);
        Assert.True(Symbol.TryGet(_name, out _));
        Assert.False(AppContext.TryGetSwitch(_name, out _));

        assembly.GetType("App").GetMethod("Run").Invoke(null, null);
        Assert.True(AppContext.TryGetSwitch(_name, out _));
    }

    [Fact]
    public void A_load_context_may_use_symbols_while_its_list_is_read()
    {
        new Build($"class App {{ object X => Sym.{_name}; }}").Load(new AskingContext());
        Assert.True(Symbol.TryGet(_name, out _));
    }

    private Assembly Load(string source = "class App { object X => Sym.NAME; }", CSharpParseOptions options = null)
    {
        var build = new Build(source.Replace("NAME", _name), options: options);
        Assert.Empty(build.Diagnostics);
        return build.Load(new(null));
    }

    private sealed class AskingContext : AssemblyLoadContext
    {
        protected override Assembly Load(AssemblyName assemblyName)
        {
            Symbol.Of(Guid.NewGuid().ToString());
            return null;
        }
    }
}
