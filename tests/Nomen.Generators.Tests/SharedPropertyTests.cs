using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators.Tests;

/// <summary>Each model has a property City, and is made with two copies of a text.</summary>
public class SharedPropertyTests
{
    private static readonly JsonSerializerOptions WithFields = new() { IncludeFields = true };

    public static TheoryData<string, string> Models => new()
    {
        { "partial class M { public int A { get; set; } [SharedString] public partial string? City { get; set; } public int Z { get; set; } }", "new M { City = text }" },
        { "partial class M { [SharedString] public required partial string City { get; init; } }", "new M { City = text }" },
        { """partial class M { [SharedString] public partial string City { get; set; } = "none"; [SharedString] public partial string Z { get; set; } = "z"; }""", "new M { City = text }" },
        { "partial class M { public M(string city) => City = city; [SharedString] public partial string City { get; private set; } }", "new M(text)" },
        { "partial class M { [SharedString] public virtual partial string? City { get; set; } } class D : M;", "new D { City = text }" },
        { "abstract class B { public abstract string? City { get; set; } } partial class M : B { [SharedString] public sealed override partial string? City { get; set; } }", "new M { City = text }" },
        { "partial class M { [SharedString] public static partial string? Last { get; set; } public string City { get; } = Last!; }", "(M.Last = text) is { } ? new M() : null!" },
        { "partial struct M { public int A; [SharedString] public partial string City { get; set; } public int Z { get; set; } }", "new M { A = 1, City = text }" },
        { "readonly partial struct M { public M(string city) => City = city; [SharedString] public partial string City { get; init; } }", "new M(text)" },
        { "partial record M { public int A { get; init; } [SharedString] public partial string? City { get; init; } public int Z { get; init; } }", "new M() with { City = text }" },
        { "partial record M(int A, [SharedString] string City, decimal Z);", "new M(1, text, 2)" },
        { "partial record M(int A, [property: SharedString] string? City, [SharedString] string @class = \"c\");", "new M(1, null) with { City = text }" },
        { "partial record struct M(int A, [SharedString] string City, int Z);", "new M(1, text, 2)" },
        { "readonly partial record struct M(int A, [SharedString] string City, int Z);", "new M(1, text, 2)" },
        { "record B(int A); partial record M(int A, [SharedString] string City, int Z) : B(A) { public int Twice() => 2 * Z; }", "new M(1, text, 2)" },
        { "abstract record B { public abstract int Z { get; init; } } partial record M([SharedString] string City, int Z) : B;", "new M(text, 2)" },
        { "[Serializable] partial record M([SharedString] string City, [field: NonSerialized] int Z);", "new M(text, 2)" },
        { "namespace N.@event { partial interface I<T> { partial record struct O<U> { public partial class M<V> where V : class { [SharedString] public partial string? City { get; set; } } } } }", "new N.@event.I<int>.O<int>.M<object> { City = text }" },
        { "\n#nullable disable\npartial class M { [SharedString] public partial String City { get; set; } }\n#nullable enable\n", "new M { City = text }" },
        { "partial class M { [SharedString] public partial string? City { get; set; } } partial class M { [SharedString] public partial string? Z { get; set; } }", "new M { City = text }" },
        {
            """
            namespace N
            {
                using System.Text.Json.Serialization;
                using Text = string;

                [Symbols("zed")] partial class Keys;

                partial record M([SharedString][property: JsonPropertyName(@"a
                    b")] Text City, [property: JsonPropertyName(Keys.Names.Zed), JsonNumberHandling(JsonNumberHandling.WriteAsString)] int Z);
            }
            """,
            "new N.M(text, 2)"
        },
    };

    [Theory]
    [MemberData(nameof(Models))]
    public void A_model_shares_and_is_otherwise_as_without_the_attribute(string model, string make)
    {
        object[] shared = Make(model, make), plain = Make(WithoutSharing(model), make);
        Assert.Same(City(shared[0]), City(shared[1]));
        Assert.NotSame(City(plain[0]), City(plain[1]));
        Assert.Equal(Looks(plain), Looks(shared));
    }

    [Fact]
    public void A_property_that_replaces_a_parameter_starts_with_its_value()
    {
        object[] made = Make("partial record M(string City) { [SharedString] public partial string City { get; init; } }", "new M(text)");
        Assert.Equal("Oslo", City(made[0]));
        Assert.Same(City(made[0]), City(made[1]));
    }

    [Fact]
    public void A_parameter_s_documentation_stays_with_its_property()
    {
        var build = new Build("""
            /// <summary>An order.</summary>
            /// <param name="City">Where it goes,
            /// as <c>text</c> &amp; by <see cref="M"/>.</param>
            /// <param name="Z">The rest.</param>
            public partial record M([SharedString] string City, int Z);
            """);
        Assert.Empty(build.Diagnostics);
        string xml = build.Output.GetTypeByMetadataName("M").GetMembers("City").Single().GetDocumentationCommentXml(null);
        Assert.Contains("""Where it goes, as <c>text</c> &amp; by <see cref="T:M"/>.""", Regex.Replace(xml, @"\s+", " "));
    }

    [Theory]
    [InlineData("partial class M { [SharedString] public partial int City { get; set; } }", "not a string")]
    [InlineData("partial class M { [SharedString] public List<string> City { get; set; } = []; }", "ShareAll")]
    [InlineData("partial class M { [SharedString] public partial string City { get; } }", "no setter")]
    [InlineData("""class M { [SharedString] public string City { get => field; set => field = value; } = ""; }""", "a body")]
    [InlineData("""class M { [SharedString] public string City => ""; }""", "a body")]
    [InlineData("""partial class M { [SharedString] public partial string City { get; set; } public partial string City { get => ""; set { } } }""", "other part")]
    [InlineData("abstract class M { [SharedString] public abstract string City { get; set; } }", "stores no value")]
    [InlineData("interface M { [SharedString] string City { get; set; } }", "stores no value")]
    [InlineData("interface I { string? City { get; set; } } class M : I { [SharedString] string? I.City { get; set; } }", "explicit")]
    [InlineData("""class M { [SharedString] public string this[int i] { get => ""; set { } } }""", "indexer")]
    [InlineData("file class M { [SharedString] public string? City { get; set; } }", "file-local")]
    [InlineData("partial class M { int _sharedCity; [SharedString] public partial string City { get; set; } }", "its field")]
    [InlineData("class M([SharedString] string city) { public string City => city; }", "positional record")]
    [InlineData("class M { Func<string, string> F => ([SharedString] string city) => city; }", "positional record")]
    [InlineData("partial record M([property: SharedString] int City);", "not a string")]
    [InlineData("record B(string City); partial record M([SharedString] string City) : B(City);", "declared elsewhere")]
    public void Where_it_cannot_work_the_build_says_why(string model, string cause)
    {
        var build = new Build(model);
        Diagnostic fault = Assert.Single(build.Diagnostics.Concat(build.Driver.GetRunResult().Diagnostics), each => each.Id.StartsWith("NOM", StringComparison.Ordinal));
        Assert.Equal("NOM005", fault.Id);
        Assert.Contains(cause, fault.GetMessage(null));
    }

    [Theory]
    [InlineData(
        "class M { [SharedString] public string? City { get; set; } }",
        "partial class M { [SharedString] public partial string? City { get; set; } }")]
    [InlineData(
        "static class O { sealed record M { [SharedString] public string City { get; init; } = null!; } }",
        "static partial class O { sealed partial record M { [SharedString] public partial string City { get; init; } } }")]
    [InlineData(
        "class M\n{\n\t[SharedString]\n\tpublic string City { get; set; } = \"none\"; // why\n}",
        "partial class M\n{\n\t[SharedString]\n\tpublic partial string City { get; set; }\n\tprivate string _sharedCity = \"none\"; // why\n}")]
    [InlineData(
        "class M(string city)\r\n{\r\n  [SharedString] public string City { get; init; } = city.Trim();\r\n}",
        "partial class M(string city)\r\n{\r\n  [SharedString] public partial string City { get; init; }\r\n  private readonly string _sharedCity = SharedString.Of(city.Trim());\r\n}")]
    [InlineData(
        "partial class M { [SharedString] public static partial string City { get; set; } = new('a', 2); }",
        "partial class M { [SharedString] public static partial string City { get; set; }\nprivate static string _sharedCity = SharedString.Of((string)(new('a', 2))); }")]
    [InlineData(
        "[Serializable] class M(string city) { [SharedString] public string City { get; set; } = city; }",
        "[Serializable] partial class M(string city) { [SharedString] public partial string City { get; set; } = SharedString.Of(city); }")]
    [InlineData(
        "struct M { [SharedString] public string City { get; set; } public readonly int Length => City.Length; }",
        "partial struct M { [SharedString] public partial string City { readonly get; set; } public readonly int Length => City.Length; }")]
    [InlineData(
        "record M(int A, [SharedString] string City, int Z);",
        "partial record M(int A, [SharedString] string City, int Z);")]
    [InlineData(
        "record M(int A, [SharedString] string City, [property: Obsolete] int Z)\n{\n    public int Twice => 2 * A;\n}",
        "partial record M(int A, string City, int Z)\n{\n    [SharedString] public partial string City { get; init; }\n    [Obsolete] public int Z { get; init; } = Z;\n    public int Twice => 2 * A;\n}")]
    public async Task The_fix_gives_a_model_that_builds_cleanly(string model, string mended)
    {
        Assert.Equal(Build.Usings + mended, await Fixes.Apply(model, Assert.Single(new Build(model).Diagnostics)));
        Assert.Empty(new Build(mended).Diagnostics);
    }

    [Fact]
    public async Task A_record_with_a_body_keeps_its_order_through_the_fix()
    {
        const string Model = "record M(int A, [SharedString] string City, int Z) { public int Twice => 2 * A; }", Make = "new M(1, text, 2)";
        string mended = (await Fixes.Apply(Model, Assert.Single(new Build(Model).Diagnostics)))[Build.Usings.Length..];
        object[] shared = SharedPropertyTests.Make(mended, Make);
        Assert.Same(City(shared[0]), City(shared[1]));
        Assert.Equal(Looks(SharedPropertyTests.Make(WithoutSharing(Model), Make)), Looks(shared));
    }

    [Fact]
    public void ShareAll_passes_over_a_type_whose_field_needs_a_missing_assembly() => Assert.Equal(1L, new Build(
        """
        public class Holder { public Optional? Plugin { get; set; } }
        public class App { public static object Run() => SharedString.ShareAll((new Holder(), new string("twice"), new string("twice"))).ChangedReferences; }
        """,
        reference: new("public class Optional;", "Missing")).Run());

    [Fact]
    public void An_edit_elsewhere_regenerates_nothing()
    {
        var build = new Build("partial record M([SharedString] string City); partial class C { [SharedString] public partial string? City { get; set; } }");
        GeneratorDriver again = build.Driver.RunGenerators(build.Input.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other;", Build.Options, "Other.cs")));
        var outputs = again.GetRunResult().Results.SelectMany(result => result.TrackedOutputSteps.Values).SelectMany(steps => steps).SelectMany(step => step.Outputs);
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], outputs.Select(output => output.Reason));
    }

    private static string WithoutSharing(string model) =>
        "#pragma warning disable CS0282\n" + Regex.Replace(model, @"\[(property: )?SharedString\]|partial (?=[sS]tring)", "");

    private static object[] Make(string model, string make) => (object[])new Build($$"""
        {{model}}
        public class App
        {
            public static object Run() => new[] { Make(new string("Oslo")), Make(new string("Oslo")) };

            static object Make(string text) => {{make}};
        }
        """).Run();

    private static object City(object model) => model.GetType().GetProperty("City").GetValue(model);

    /// <summary>All that a library can see of a model.</summary>
    private static string[] Looks(object[] pair)
    {
        var nullability = new NullabilityInfoContext();
        return
        [
            JsonSerializer.Serialize(pair[0], WithFields),
            $"{pair[0]} {pair[0].Equals(pair[1])}",
            .. pair[0].GetType().GetProperties().Select(property =>
                $"{property} {property.GetMethod.Attributes} {property.SetMethod?.Attributes} {nullability.Create(property).ReadState} "
                + string.Join(",", property.SetMethod?.ReturnParameter.GetRequiredCustomModifiers().AsEnumerable() ?? [])),
        ];
    }
}
