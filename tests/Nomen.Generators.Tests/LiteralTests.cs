using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators.Tests;

public class LiteralTests
{
    [Theory]
    [InlineData("""Symbol.Of("plain")""", "plain")]
    [InlineData("""("extended").ToSymbol()""", "extended")]
    [InlineData("""SymbolExtensions.ToSymbol("unreduced")""", "unreduced")]
    [InlineData("""Symbol.Of(name: nameof(App) + "_" + Suffix)""", "App_suffix")]
    [InlineData("""Symbol.Of($"folded_{Suffix}")""", "folded_suffix")]
    [InlineData("""Symbol.Of("büt"u8 + "es"u8)""", "bütes")]
    [InlineData("""  "utf8_extended"u8.ToSymbol()""", "utf8_extended")]
    [InlineData("""Symbol.Of((ReadOnlySpan<char>)"span")""", "span")]
    [InlineData("""Of("imported")""", "imported")]
    [InlineData("""Symbol.Of("\"\n\u2028\\*/😀\0")""", "\"\n\u2028\\*/😀\0")]
    public void A_constant_becomes_the_immortal_form_of_the_symbol_that_exists(string call, string name)
    {
        Symbol mortal = Symbol.Of(name);
        Assert.False(mortal.IsImmortal);
        Assert.Same(mortal, new Build($$"""using static Nomen.Symbol; public class App { public const string Suffix = "suffix"; public static object Run() => {{call}}; }""").Run());
        Assert.True(mortal.IsImmortal);
    }

    [Fact]
    public void One_name_may_come_in_every_form_and_place()
    {
        object symbols = new Build("""
            public class App
            {
                static readonly Symbol Field = Symbol.Of("everywhere");
                static Symbol Generic<T>() => "everywhere".ToSymbol();
                public static object Run()
                {
                    return new[] { Field, Generic<int>(), Symbol.Of("everywhere"u8), Sym.everywhere, new Func<Symbol>(() => Symbol.Of("everywhere"))() };
                }
            }
            """).Run();
        Assert.True(Assert.Single(((Symbol[])symbols).Distinct()).IsImmortal);
    }

    [Theory]
    [InlineData("""(System.Linq.Expressions.Expression<Func<Func<Symbol>>>)(() => () => Symbol.Of("in_tree"))""")]
    [InlineData("""(from n in new[] { 1 }.AsQueryable() select Symbol.Of("in_tree")).Expression""")]
    public void An_expression_tree_keeps_the_call(string tree) =>
        Assert.Contains("=> Of(\"in_tree\")", new Build($"public class App {{ public static object Run() => {tree}; }}").Run().ToString());

    [Fact]
    public void A_literal_keeps_its_holder_when_another_is_added()
    {
        static string[] Members(string literals) => [.. Generated(("Program.cs", $"class App {{ object[] X => [{literals}]; }}")).First().Text.Split('\n').Where(line => line.Contains("static"))];
        Assert.Empty(Members("""Nomen.Symbol.Of("b")""").Except(Members("""Nomen.Symbol.Of("a"), Nomen.Symbol.Of("b"u8), Nomen.Symbol.Of("b")""")));
    }

    [Fact]
    public void The_output_is_the_same_in_any_folder_and_identical_files_compile()
    {
        const string Twin = """file class Twin { object X => Nomen.Symbol.Of("twin"); }""";
        static (string, string)[] In(string root) => Generated(
            ($"{root}/a/X.cs", """class A { object X => Nomen.Symbol.Of("a"); }"""), ($"{root}/b/X.cs", """class B { object X => Nomen.Symbol.Of("b"); }"""), ($"{root}/C.cs", Twin), ($"{root}/D.cs", Twin));
        Assert.Equal(3, In("/one").Length);
        Assert.Equal(In("/one"), In("/other/place"));
    }

    [Fact]
    public void Varying_text_and_other_methods_are_left_alone()
    {
        var build = new Build("""public class App { static string Of(string s) => s; public static object Run() => Symbol.Of(Of("varying")); }""");
        Assert.False(((Symbol)build.Run()).IsImmortal);
        Assert.Empty(build.Driver.GetRunResult().GeneratedTrees);
    }

    [Fact]
    public void Without_the_build_setting_the_code_is_still_right() =>
        Assert.Equal("unset", new Build("""public class App { public static object Run() => Symbol.Of("unset").Name; }""", options: CSharpParseOptions.Default).Run());

    [Fact]
    public void An_invalid_constant_is_an_error_and_the_others_still_work()
    {
        var build = new Build($$"""
            public class App
            {
                public static object Run() => Symbol.Of("beside_invalid");
                public static object[] Bad() => [Symbol.Of("a\uD800"), "{{new string('x', 65_537)}}".ToSymbol()];
            }
            """);
        Assert.Equal(["NOM001", "NOM001"], build.Ids);
        Assert.Contains(build.Diagnostics, each => each.Severity == DiagnosticSeverity.Error && each.GetMessage(null).Contains("offset 1"));
        Assert.True(((Symbol)build.Load(new(null)).GetType("App").GetMethod("Run").Invoke(null, null)).IsImmortal);
    }

    [Fact]
    public void Assemblies_that_see_each_others_internals_share_one_symbol()
    {
        var library = new Build(
            """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")] internal class Lib { internal static Symbol Get() => Symbol.Of("shared"); }""", "Lib");
        var context = new AssemblyLoadContext(null);
        library.Load(context);
        Assert.Equal(true, new Build("""public class App { public static object Run() => Lib.Get() == Symbol.Of("shared"); }""", reference: library).Run(context));
    }

    [Fact]
    public void A_collectible_context_unloads_and_its_literals_live_on()
    {
        WeakReference context = RunAndUnload();
        for (int i = 0; i < 20 && context.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(context.IsAlive);
        Assert.True(Symbol.TryGet("from_a_plugin", out Symbol symbol) && symbol.IsImmortal);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference RunAndUnload()
        {
            var context = new AssemblyLoadContext(null, isCollectible: true);
            new Build("""[Symbols("a")] partial class Set; public class App { public static object Run() => Set.Contains(Symbol.Of("from_a_plugin")); }""").Run(context);
            context.Unload();
            return new(context);
        }
    }

    [Theory]
    [InlineData("class Other { int X => 1; }", 3, 3)]
    [InlineData("class Other { object X => Nomen.Symbol.Of(\"kept\"); }", 3, 4)]
    [InlineData("class Other { object X => Nomen.Symbol.Of(\"other\"); }", 2, 4)]
    public void An_edit_elsewhere_regenerates_nothing_that_was_there_but_the_list_of_names(string edit, int cached, int outputs)
    {
        var build = new Build("""[Symbols("a", "b")] partial class Set; class App { object X => Symbol.Of("kept"); }""");
        GeneratorDriver again = build.Driver.RunGenerators(build.Input.AddSyntaxTrees(CSharpSyntaxTree.ParseText(edit, Build.Options, "Other.cs")));
        var reasons = again.GetRunResult().Results.SelectMany(result => result.TrackedOutputSteps.Values).SelectMany(steps => steps)
            .SelectMany(step => step.Outputs).Select(output => output.Reason).ToList();
        Assert.Equal(cached, reasons.Count(reason => reason == IncrementalStepRunReason.Cached));
        Assert.Equal(outputs, reasons.Count);
    }

    private static (string Hint, string Text)[] Generated(params (string Path, string Text)[] files)
    {
        var empty = new Build("");
        Compilation input = empty.Input.AddSyntaxTrees(files.Select(file => CSharpSyntaxTree.ParseText(file.Text, Build.Options, file.Path)));
        GeneratorDriver driver = empty.Driver.RunGeneratorsAndUpdateCompilation(input, out Compilation output, out _);
        Assert.DoesNotContain(output.Emit(Stream.Null).Diagnostics, each => each.Severity == DiagnosticSeverity.Error);
        return [.. driver.GetRunResult().Results.SelectMany(result => result.GeneratedSources).Select(source => (source.HintName, source.SourceText.ToString()))];
    }
}
