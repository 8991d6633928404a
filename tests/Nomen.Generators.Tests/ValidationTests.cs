using System.ComponentModel.DataAnnotations;
using System.Runtime.Loader;

namespace Nomen.Generators.Tests;

public class ValidationTests
{
    private const string Using = "using System.ComponentModel.DataAnnotations;\n";

    [Theory]
    [InlineData("""AllowedValues("paid")""", "paid")]
    [InlineData("""DeniedValues("admin")""", "admin")]
    [InlineData("StringLength(9)", "paid")]
    [InlineData("MinLength(1)", "paid")]
    [InlineData("MaxLength(9)", "paid")]
    [InlineData("Length(1, 9)", "paid")]
    [InlineData("EmailAddress", "a@example.com")]
    [InlineData("Url", "https://example.com")]
    [InlineData("Phone", "12345")]
    [InlineData("CreditCard", "0000")]
    [InlineData("FileExtensions", "a.png")]
    [InlineData("Base64String", "paid")]
    [InlineData("""RegularExpression("p.*")""", "paid")]
    [InlineData("Required", "")]
    [InlineData("Required(AllowEmptyStrings = true)", "")]
    [InlineData("""AllowedSymbols("paid")""", "paid")]
    public void An_attribute_gets_a_warning_just_if_it_judges_a_symbol_and_its_name_differently(string attribute, string name)
    {
        var build = new Build($"{Using} public class Model {{ [{attribute}] public Symbol? Value {{ get; set; }} }}");
        var validator = build.Load(new AssemblyLoadContext(null)).GetType("Model").GetProperty("Value").GetCustomAttributes(false).OfType<ValidationAttribute>().Single();
        bool agrees = false;
        Record.Exception(() => agrees = validator.IsValid(Symbol.Of(name)) == validator.IsValid(name));
        Assert.Equal(agrees ? [] : ["NOM107"], build.Ids);
    }

    [Theory]
    [InlineData("record R([property: StringLength(9)] Symbol S);", true)]
    [InlineData("""class C { void F([AllowedValues("a")] Symbol[] s) { } }""", true)]
    [InlineData("record R([AllowedSymbols(typeof(DayOfWeek))] Symbol S);", true)]
    [InlineData("record R([Required] Symbol S);", true)]
    [InlineData("""record R([property: System.ComponentModel.DefaultValue("x")] Symbol S);""", true)]
    [InlineData("""record R([System.ComponentModel.DefaultValue(typeof(Symbol), "x")] Symbol S, [System.ComponentModel.DefaultValue(null)] Symbol T);""", false)]
    [InlineData("""record R([Required][AllowedSymbols("a")] Symbol S, [Required] Symbol[] T, [Required] string U);""", false)]
    [InlineData("record R([MaxLength(9)] List<Symbol> S, [StringLength(9)] string T);", false)]
    public void Parameters_collections_and_sets_are_checked(string code, bool warns) => Assert.Equal(warns ? ["NOM107"] : [], new Build(Using + code).Ids);
}
