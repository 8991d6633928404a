using System.Globalization;
using System.Text;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Tests;

namespace Nomen.Yaml.Tests;

/// <summary>Each reader and writer gives the same answer where signs, decimals, times and years are written otherwise.</summary>
public class CultureTests
{
    private static readonly RubyYamlOptions Yaml = new() { AllowObjects = true, AllowCycles = true, KeepDigits = true, Exact = true };
    private static readonly RubyMarshalOptions Marshal = new() { AllowCycles = true, Exact = true };
    private static readonly RubyJsonOptions Json = new()
    {
        KeyConflict = KeyConflict.KeepLast,
        Unrepresentable = Unrepresentable.WriteText,
        ReferencesForCycles = true,
        IsoTimes = true,
    };

    [Fact]
    public void Marshal_is_the_same_in_every_culture() => Recordings.Check("graphs.jsonl", row =>
        AssertSame(() => RubyMarshal.Load(Convert.FromBase64String((string)row["marshal"]), Marshal)));

    [Fact]
    public void Literals_are_the_same_in_every_culture() => Recordings.Check("literals.jsonl", row =>
        AssertSame(() => RubyLiteral.Parse((string)row["source"], keepDigits: true)));

    [Fact]
    public void YAML_is_the_same_in_every_culture()
    {
        string[] documents =
        [
            "!float -5", "-1:30.5", "!ruby/range -1..-5", "!ruby/object:Rational -1/2", "!ruby/object:Point {-1: 2}",
            .. Recordings.Rows("yaml.jsonl").Select(row => (string)row["source"]),
            .. Recordings.Rows("graphs.jsonl").Select(row => Encoding.UTF8.GetString(Convert.FromBase64String((string)row["yaml"] ?? ""))),
        ];
        Assert.All(documents, text => AssertSame(() => RubyYaml.Load(text, Yaml)));
    }

    private static void AssertSame(Func<object> read)
    {
        var odd = (CultureInfo)CultureInfo.GetCultureInfo("th-TH").Clone();
        (odd.NumberFormat.NegativeSign, odd.NumberFormat.PositiveSign) = ("~", "^");
        (odd.NumberFormat.NumberDecimalSeparator, odd.DateTimeFormat.TimeSeparator) = (",", ".");
        Assert.Equal(Answers(read, CultureInfo.InvariantCulture), Answers(read, odd));
    }

    private static string[] Answers(Func<object> read, CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return
            [
                Answer(() => RubyLiteral.Inspect(read())),
                Answer(() => RubyJson.Generate(read(), Json)),
                Answer(() => RubyYaml.Dump(read())),
                Answer(() => RubyYaml.Dump(read(), Yaml)),
                Answer(() => Convert.ToHexString(RubyMarshal.Dump(read(), Marshal))),
            ];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    // A refusal counts by its kind, since a number in its message may be spelled for the user.
    private static string Answer(Func<string> write)
    {
        try
        {
            return write();
        }
        catch (Exception refusal) when (refusal is ArgumentException or RubyFormatException)
        {
            return refusal.GetType().Name;
        }
    }
}
