namespace Nomen.Generators.Tests;

public class SetTests
{
    private const string Statuses = """[Symbols("pending", "paid", "in_review")] public static partial class Statuses { public static readonly Symbol First = Pending; }""";

    [Theory]
    [InlineData("Statuses.InReview.Inspect() + Statuses.Paid.IsImmortal + Statuses.First", ":in_reviewTruepending")]
    [InlineData("Statuses.All.ToString()", "[:pending, :paid, :in_review]")]
    [InlineData("""(Statuses.Contains(Statuses.Paid), Statuses.Contains("paid"), Statuses.Contains("Paid"u8)).ToString()""", "(True, True, False)")]
    [InlineData("""(Statuses.TryParse("paid"u8, out var found), found, Statuses.Parse("pending")).ToString()""", "(True, paid, pending)")]
    [InlineData("""(Statuses.TryParse("never_interned", out _), Symbol.TryGet("never_interned", out _)).ToString()""", "(False, False)")]
    [InlineData("""Statuses.SymbolOf(Statuses.CaseOf(Statuses.Paid)).Name""", "paid")]
    [InlineData("""Statuses.CaseOf(Statuses.Paid) switch { Statuses.Case.Pending => "a", Statuses.Case.Paid => "b", Statuses.Case.InReview => "c" }""", "b")]
    public void A_set_has_its_members(string expression, string expected) =>
        Assert.Equal(expected, new Build($"{Statuses} public class App {{ public static object Run() => {expression}; }}").Run());

    [Fact]
    public void Names_are_constants_for_attributes_and_case_labels() => Assert.Equal(2, new Build(Statuses + """
        public class App
        {
            [System.ComponentModel.Description(Statuses.Names.InReview)]
            public static object Run() => Statuses.Paid.Name switch { Statuses.Names.Pending => 1, Statuses.Names.Paid => 2, _ => 3 };
        }
        """).Run());

    [Theory]
    [InlineData("""[Symbols("a", "names")] partial class S;""", "S.Names.Name + S.SymbolNames.A", "namesa")]
    [InlineData("""[Symbols("a")] partial class S { public const string Names = "own"; }""", "S.Names + S.SymbolNames.A", "owna")]
    [InlineData("""[Symbols("names", "symbol_names")] partial class S;""", "S.SymbolNames.Name + S.SymbolSymbolNames.Names", "symbol_namesnames")]
    [InlineData("""class B { public const string Names = "base"; } [Symbols("a")] partial class S : B;""", "S.Names", "base")]
    [InlineData("""[Symbols("a")] partial class Names;""", "Names.A.Name", "a")]
    [InlineData("""class Names { public const string X = "x"; } [Symbols("a")] partial class S { public const string Y = Names.X; }""", "S.Y", "x")]
    [InlineData("""class Names; [Symbols("a")] partial class S;""", "S.Names.A", "a")]
    [InlineData("""[Symbols("a")] partial class S { public const string Y = Names.A; }""", "S.Y", "a")]
    public void The_constants_give_way_to_what_a_set_already_calls_Names(string set, string expression, string expected) =>
        Assert.Equal(expected, new Build($"{set} public class App {{ public static object Run() => {expression}; }}").Run());

    [Fact]
    public void The_compiler_reports_a_missing_case_and_other_enums_are_not_affected()
    {
        Assert.Equal(["CS8509"], new Build(Statuses + "class App { int F(Symbol s) => Statuses.CaseOf(s) switch { Statuses.Case.Pending => 1, Statuses.Case.Paid => 2 }; }").Ids);
        Assert.Equal(["CS8524"], new Build("class App { enum Case { A } int F(Case c) => c switch { Case.A => 1 }; }").Ids);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(17)]
    public void A_set_of_any_size_has_a_case_for_each_symbol_and_for_no_other(int count)
    {
        var caseOf = (Func<Symbol, int>)new Build($$"""
            [Symbols({{string.Join(", ", Enumerable.Range(0, count).Select(i => $"\"s{i}\""))}})] partial class S;
            public class App { public static object Run() => new Func<Symbol, int>(symbol => (int)S.CaseOf(symbol)); }
            """).Run();
        Assert.Equal(Enumerable.Range(0, count), Enumerable.Range(0, count).Select(i => caseOf(Symbol.Of($"s{i}"))));
        Assert.Throws<ArgumentOutOfRangeException>(() => caseOf(Symbol.Of($"s{count}")));
        Assert.Throws<ArgumentOutOfRangeException>(() => caseOf(null));
    }

    [Fact]
    public void A_case_is_also_found_by_its_members_name_unless_another_has_that() => Assert.Equal("Get IsEmpty Other", new Build("""
        [Symbols("GET", "empty?", "POST", "post", MemberNames = [null, null, "Post", "Other"])] partial class S;
        public class App { public static object Run() => $"{Sym.get.ToEnum<S.Case>()} {Sym.is_empty.ToEnum<S.Case>()} {Sym.post.ToEnum<S.Case>()}"; }
        """).Run());

    [Fact]
    public void A_set_can_ignore_case() => Assert.Equal("Content-Type True True False", new Build("""
        [Symbols("Content-Type", "ETag", IgnoreCase = true, MemberNames = [null, "Tag"])] partial class Headers;
        public class App
        {
            static readonly AllowedSymbolsAttribute Check = new(typeof(Headers));
            public static object Run() => $"{Headers.Parse("content-type")} {Headers.Contains("etag"u8)} {Check.IsValid("ETAG")} {Check.IsValid(Sym.etag)}";
        }
        """).Run());

    [Fact]
    public void A_case_converts_to_its_own_symbol() => Assert.Equal("GET empty? Get", new Build("""
        [Symbols("GET", "empty?")] partial class S;
        public class App { public static object Run() => $"{S.Case.Get.ToSymbol()} {Nomen.Dispatch.SendExtensions.Send(S.Case.IsEmpty, Sym.to_sym)} {S.Get.ToEnum<S.Case>()}"; }
        """).Run());

    [Fact]
    public void A_fault_is_reported_even_where_the_compiler_would_run_no_analyzer() =>
        Assert.Equal("NOM003", Assert.Single(new Build("""[Symbols("a")] class Closed; class App { Closed.Case Field; }""").Driver.GetRunResult().Diagnostics).Id);

    [Fact]
    public void Any_name_gives_valid_CSharp()
    {
        object members = new Build("""
            [Symbols("foo-bar", "empty?", "class", "save!", "name=", "<=>", "", "1st", "all", "odd", "to_string", "MAX_SIZE", "😀", "größe",
                "say \"hi\"\n</summary> & \u2028 \uFFFF */ {x}", "a\u200Db")]
            public partial class Odd;
            public class App { public static object Run() => string.Join(" ", Enum.GetNames<Odd.Case>()) + Odd.SayHiSummaryX.Length; }
            """).Run();
        Assert.Equal("FooBar IsEmpty Class SaveBang SetName LessEqualGreater Empty _1st AllSymbol OddSymbol ToStringSymbol MaxSize UD83DUDE00 Größe SayHiSummaryX AB32", members);
    }

    [Fact]
    public void A_set_can_be_nested_generic_empty_or_differ_from_another_only_by_case() => Assert.Equal("a b 0", new Build("""
        namespace @event.Inner { public partial record struct Outer<T> { [Symbols("a")] public partial record @class; } }
        [Symbols("b", MemberNames = ["Bee"])] partial class Set;
        [Symbols] partial class SET;
        public class App { public static object Run() => $"{@event.Inner.Outer<int>.@class.A} {Set.Bee} {SET.All.Count}"; }
        """).Run());

    [Theory]
    [InlineData("""[Symbols("foo_bar", "foo-bar")] partial class S;""", "NOM002")]
    [InlineData("""[Symbols("a", "a")] partial class S;""", "NOM002")]
    [InlineData("""[Symbols("paid")] partial class S { public int Paid => 1; }""", "NOM002")]
    [InlineData("""[Symbols("a", "\uD800")] partial class S { object X => A; }""", "NOM001")]
    [InlineData("""[Symbols("a")] class S;""", "NOM003")]
    [InlineData("""class Outer { [Symbols("a")] partial class S; }""", "NOM003")]
    [InlineData("""[Symbols("a")] partial class S { public int All => 1; }""", "NOM003")]
    [InlineData("""[Symbols("a", MemberNames = ["x; class"])] partial class S;""", "NOM003")]
    public void A_faulty_set_gets_one_diagnostic(string source, string id) => Assert.Equal([id], new Build(source).Ids);
}
