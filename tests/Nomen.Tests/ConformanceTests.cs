using Nomen.Ruby;

namespace Nomen.Tests;

public class ConformanceTests
{
    private static readonly (string Name, Func<Symbol, CaseMapping, Symbol> Map)[] CaseMethods =
    [
        ("upcase", (symbol, mapping) => symbol.Upcase(mapping)),
        ("downcase", (symbol, mapping) => symbol.Downcase(mapping)),
        ("capitalize", (symbol, mapping) => symbol.Capitalize(mapping)),
        ("swapcase", (symbol, mapping) => symbol.Swapcase(mapping)),
    ];

    [Fact]
    public void Methods_answer_as_in_Ruby() => Recordings.Check("methods.jsonl", row =>
    {
        var symbol = Symbol.Of((string)row["name"]);
        Assert.Equal((string)row["inspect"], symbol.Inspect());
        Assert.Equal((string)row["as_key"], RubyLiteral.Inspect(new RubyHash { [symbol] = 1 }));
        Assert.Equal((int)row["length"], symbol.Length);
        Assert.Equal((string)row["encoding"], symbol.Encoding.WebName.ToUpperInvariant());
        Assert.Equal((string)row["succ"], symbol.Succ().Name);
        Assert.Equal((string)row["downcase_fold"], symbol.Downcase(CaseMapping.Fold).Name);
        foreach (var (name, map) in CaseMethods)
        {
            Assert.Equal((string)row[name], map(symbol, CaseMapping.Unicode).Name);
            Assert.Equal((string)row[$"{name}_ascii"], map(symbol, CaseMapping.Ascii).Name);
            Assert.Equal((string)row[$"{name}_turkic"], map(symbol, CaseMapping.Turkic).Name);
        }
    });

    [Fact]
    public void Pairs_compare_as_in_Ruby() => Recordings.Check("pairs.jsonl", row =>
    {
        var (a, b) = (Symbol.Of((string)row["a"]), Symbol.Of((string)row["b"]));
        Assert.Equal(
            ((int)row["compare"], (int)row["casecmp"], (bool)row["casecmp_p"], (bool)row["start_with"], (bool)row["end_with"]),
            (a.CompareTo(b), a.CaseCompare(b), a.CaseEquals(b), a.StartsWith(b.Name), a.EndsWith(b.Name)));
    });

    [Fact]
    public void Slices_cut_as_in_Ruby() => Recordings.Check("slices.jsonl", row =>
    {
        var (symbol, i, j) = (Symbol.Of((string)row["name"]), (int)row["i"], (int)row["j"]);
        Assert.Equal(
            ((string)row["at"], (string)row["start_length"], (string)row["inclusive"], (string)row["exclusive"]),
            (symbol.Slice(i), symbol.Slice(i, j), symbol.SliceRange(i, j), symbol.SliceRange(i, j, excludeEnd: true)));
        Assert.Equal((string)row["exclusive"], symbol[new Index(Math.Abs(i), i < 0)..new Index(Math.Abs(j), j < 0)]);
    });

    [Theory]
    [InlineData("literals.jsonl")]
    [InlineData("literals-edges.jsonl")]
    public void Literals_read_and_print_as_in_Ruby(string file) => Recordings.CheckReader(file, RubyLiteral.Parse);
}
