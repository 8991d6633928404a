using System.Globalization;
using System.Text.RegularExpressions;

namespace Nomen.Tests;

public class SymbolMethodTests
{
    [Fact]
    public void Casing_ignores_the_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            Assert.Equal("ÉISS", Symbol.Of("éiß").Upcase().Name);
            Assert.Equal("user_id", Symbol.FromText("User ID").Name);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Only_Downcase_folds()
    {
        Assert.Throws<ArgumentException>(() => Symbol.Of("a").Upcase(CaseMapping.Fold));
        Assert.Throws<ArgumentException>(() => Symbol.Of("a").Downcase((CaseMapping)9));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void A_result_that_exists_costs_no_allocation_for_an_ASCII_name(int repeats)
    {
        var symbol = Symbol.Of(string.Concat(Enumerable.Repeat("userName_z9", repeats)));
        var results = new Symbol[13];
        Heap.AssertAllocatesNothing(() =>
        {
            ReadOnlySpan<Symbol> all =
            [
                symbol.Upcase(), symbol.Downcase(CaseMapping.Fold), symbol.Capitalize(), symbol.Swapcase(), symbol.Succ(), symbol.ToSetter(), symbol.ToPredicate(),
                symbol.ToInstanceVariable(), symbol.ToSetter().ToBaseName(), symbol.ToSnakeCase(), symbol.ToCamelCase(), symbol.ToPascalCase(), Symbol.FromText(symbol.Name),
            ];
            all.CopyTo(results);
            _ = (symbol.CaseEquals(results[0]), symbol.CaseCompare(results[0]), symbol.StartsWith("x", "y"), symbol.Kind, symbol.Slice(0, symbol.Length));
        });
    }

    [Fact]
    public void Patterns_count_code_points()
    {
        var symbol = Symbol.Of("😀ab😀ab");
        Regex ab = new("(?<first>a)(x)?(b)"), end = new("$");
        Assert.Equal(1, symbol.IndexOf(ab));
        Assert.Null(symbol.IndexOf(new("z")));
        Assert.Equal(6, symbol.Match(ab, 2).Index);
        Assert.Equal((true, false, false), (symbol.IsMatch(ab, -2), symbol.IsMatch(ab, -1), symbol.IsMatch(ab, -7)));
        Assert.Null(symbol.Match(ab, 5));
        Assert.Equal((true, false), (symbol.Match(end, 9).Success, symbol.IsMatch(end, 9)));
        Assert.Equal((false, true), (symbol.StartsWith(ab), symbol.StartsWith(new Regex("😀a"))));
    }

    [Fact]
    public void A_slice_can_be_a_substring_or_a_capture()
    {
        var symbol = Symbol.Of("abc");
        Regex pattern = new("(b)(x)?(c)");
        Assert.Equal(("bc", "", null), (symbol.Slice("bc"), symbol.Slice(""), symbol.Slice("x")));
        Assert.Equal([null, "b", null, "c", "bc", "b", null, "c", null], Enumerable.Range(-4, 9).Select(capture => symbol.Slice(pattern, capture)));
        Assert.Equal("b", symbol.Slice(new Regex("(?<x>b)"), "x"));
        Assert.Throws<ArgumentException>(() => symbol.Slice(pattern, "y"));
    }

    [Fact]
    public void Open_and_extreme_ranges_do_not_overflow()
    {
        var symbol = Symbol.Of("abc");
        Assert.Equal(("bc", "bc", "ab", "", null), (symbol.Slice(1, int.MaxValue), symbol.SliceRange(1, int.MaxValue), symbol.SliceRange(null, 1), symbol.SliceRange(3, null), symbol.Slice(int.MinValue)));
        Assert.Equal(("bc", "", null), (symbol[1..], symbol[^0..], symbol[^4..]));
    }

    [Fact]
    public void Prefixes_are_whole_characters()
    {
        var symbol = Symbol.Of("😀b");
        Assert.Equal((true, true, false), (symbol.StartsWith("x", "😀"), symbol.EndsWith(["x", "b"]), symbol.StartsWith([])));
        Assert.Throws<ArgumentException>(() => symbol.StartsWith("\uD83D"));
    }

    [Theory]
    [InlineData(SymbolKind.Local, true, "a _ é if 語")]
    [InlineData(SymbolKind.Constant, true, "A É ǅx")]
    [InlineData(SymbolKind.InstanceVariable, false, "@a @É")]
    [InlineData(SymbolKind.ClassVariable, false, "@@a")]
    [InlineData(SymbolKind.GlobalVariable, false, "$a $1 $! $-w")]
    [InlineData(SymbolKind.Setter, true, "a= A=")]
    [InlineData(SymbolKind.Predicate, true, "a? A?")]
    [InlineData(SymbolKind.Bang, true, "a!")]
    [InlineData(SymbolKind.Operator, true, "+ []= <=> ! `")]
    [InlineData(SymbolKind.Other, false, " 1a a-b a?= @a? @1 $ && =")]
    public void Names_have_kinds(SymbolKind kind, bool isMethodName, string names) =>
        Assert.All(names.Split(' ').Select(Symbol.Of), symbol => Assert.Equal((kind, isMethodName), (symbol.Kind, symbol.IsMethodName)));

    [Fact]
    public void Derived_names_lead_back_to_their_base()
    {
        Assert.All("name name= name? name! @name @@name $name".Split(' ').Select(Symbol.Of), symbol =>
            Assert.Equal("name name= name? @name", $"{symbol.ToBaseName()} {symbol.ToSetter()} {symbol.ToPredicate()} {symbol.ToInstanceVariable()}"));
        Assert.Equal("[]= [] ==", $"{Symbol.Of("[]").ToSetter()} {Symbol.Of("[]=").ToBaseName()} {Symbol.Of("==").ToBaseName()}");
        Assert.Contains(":+", Assert.Throws<InvalidOperationException>(Symbol.Of("+").ToSetter).Message);
    }

    [Theory]
    [InlineData("user_name", "user_name userName UserName")]
    [InlineData("HTTPServer", "http_server httpServer HttpServer")]
    [InlineData("userIDs", "user_ids userIds UserIds")]
    [InlineData("HTMLIsValid", "html_is_valid htmlIsValid HtmlIsValid")]
    [InlineData("IPv6Address", "ipv6_address ipv6Address Ipv6Address")]
    [InlineData("SHA256Hash", "sha256_hash sha256Hash Sha256Hash")]
    [InlineData("UTF8BOM", "utf8_bom utf8Bom Utf8Bom")]
    [InlineData("Vector3D", "vector3d vector3d Vector3d")]
    [InlineData("line_1", "line_1 line1 Line1")]
    [InlineData("MAX_SIZE", "max_size maxSize MaxSize")]
    [InlineData("content-type", "content_type contentType ContentType")]
    [InlineData("@_isOpen?", "@_is_open? @_isOpen? @_IsOpen?")]
    [InlineData("größeÄnderung", "größe_änderung größeÄnderung GrößeÄnderung")]
    [InlineData("<=>", "<=> <=> <=>")]
    [InlineData("__", "__ __ __")]
    public void Names_convert_between_styles(string name, string expected)
    {
        var symbol = Symbol.Of(name);
        Assert.Equal(expected, $"{symbol.ToSnakeCase()} {symbol.ToCamelCase()} {symbol.ToPascalCase()}");
    }

    [Theory]
    [InlineData("User Name", "user_name")]
    [InlineData("  The user's e-mail (2nd)? ", "the_users_e_mail_2nd")]
    [InlineData("Cafe\u0301 नाम", "cafe\u0301_नाम")]
    public void Free_text_becomes_a_name(string text, string expected) => Assert.Equal(expected, Symbol.FromText(text).Name);

    [Fact]
    public void Text_without_words_makes_no_name() => Assert.Throws<ArgumentException>(() => Symbol.FromText("?!"));
}
