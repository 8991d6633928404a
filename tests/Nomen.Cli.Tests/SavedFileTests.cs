using System.Text;

namespace Nomen.Cli.Tests;

/// <summary>Files as people and spreadsheets save them.</summary>
public class SavedFileTests
{
    private const string Clean = "city,size,note\nKöln,1,a\nKöln,2,b\n😀,2,c\n";
    private static readonly string[] CleanFields = ["city 3/2", "size 3/2", "note 3/3"];

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", false)]
    public void Unicode_encodings_are_detected(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        Assert.Equal(Run.Of("scan", Clean).Output.Split('\n')[1..], Run.Of("scan", Saved(Clean)).Output.Split('\n')[1..]);
        Assert.Equal(["é 2/1"], Run.Of("scan --json", Saved("{\"é\":\"😀\"}\r\n{\"é\":\"😀\"}\r\n")).Fields);
    }

    [Fact]
    public void A_code_page_must_be_named()
    {
        byte[] saved = Encoding.Latin1.GetBytes("city,n\nBonn,1\nKöln,2\n");
        Run.Of("scan", saved).AssertFails("<stdin>:3:", "--encoding");
        Assert.Equal("Köln", (string)Run.Of("scan --json --encoding windows-1252", saved).Field("city")["commonest"][1]["value"]);
    }

    [Fact]
    public void Bad_text_far_into_a_file_gets_its_line()
    {
        string good = string.Concat(Enumerable.Repeat("wörd\n", 100_000));
        Run.Of("scan", [.. Encoding.UTF8.GetBytes(good), 0xC3]).AssertFails("<stdin>:100001:", "UTF-8");
        Run.Of("scan", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(good), 0x00, 0xD8, 0x41, 0x00]).AssertFails("<stdin>:100001:", "UTF-16");
    }

    [Fact]
    public void An_archive_is_named_as_one() => Run.Of("scan", [(byte)'P', (byte)'K', 3, 4, 1, 2, 3, 4, 5]).AssertFails("<stdin>:1:", "zip");

    [Fact]
    public void Gzip_is_read_and_never_ends_early_in_silence()
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Clean));

        byte[] bytes = packed.ToArray();
        Assert.Equal(CleanFields, Run.Of("scan --json", bytes).Fields);
        Assert.Equal("tsv", (string)Run.OnFile("scan --json", "a.tsv.gz", bytes).Report["files"][0]["format"]);
        for (int length = 2; length < bytes.Length; length++)
            Run.Of("convert", bytes[..length]).AssertFails("<stdin>:", "gzip");
    }

    [Fact]
    public void A_table_may_have_no_header()
    {
        const string Rows = "DEBIT,2024-01-05,-3.50\nCREDIT,2024-01-07,900.00\n";
        Assert.Contains("--no-header", Run.Of("convert", Rows).Error);
        Assert.Equal(
            new Run(0, """{"column1":"DEBIT","column2":"2024-01-05","column3":"-3.50"}|{"column1":"CREDIT","column2":"2024-01-07","column3":"900.00"}|""".Replace('|', '\n'), ""),
            Run.Of("convert --no-header --to jsonl", Rows));
    }

    [Fact]
    public void Commas_in_a_file_of_tabs_are_noted() => Assert.Contains("--separator ','", Run.OnFile("convert", "a.tsv", Clean).Error);

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\n\n,,\n  \n")]
    [InlineData("\n", ",\n")]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", "|")]
    [InlineData(",", ", ")]
    [InlineData("Köln,1", "\"Köln\",\"1\"")]
    [InlineData("city", "sep=,\ncity")]
    [InlineData("city", "Orders\ncity")]
    [InlineData("city", "Orders,,\ncity")]
    [InlineData("city", "Orders, March\n\ncity")]
    public void Other_spellings_of_a_table_give_the_same_result(string old, string replacement)
    {
        string input = Clean.Replace(old, replacement);
        Assert.Equal(CleanFields, Run.Of("scan --json --format csv", input).Fields);
        Assert.Equal(CleanFields, Run.Of("scan --json", input).Fields);
    }

    [Fact]
    public void A_skipped_title_is_noted_and_can_be_overruled()
    {
        Assert.StartsWith("<stdin>:1: note:", Run.Of("scan --format csv", "Orders\n" + Clean).Error);
        Assert.Equal(CleanFields, Run.Of("scan --json --format csv --header-line 2", "a,b,c\n" + Clean).Fields);
    }

    [Fact]
    public void Decimal_commas_do_not_hide_semicolons() =>
        Assert.Equal(["a 2/2", "b 2/2"], Run.Of("scan --json --format csv", "a;b\n1,5;2,5\n3,5;4,5\n").Fields);

    [Fact]
    public void Quoted_cells_keep_their_separators_quotes_and_line_breaks() =>
        Assert.Equal("x,\"y\"\nz", (string)Run.Of("scan --json --format csv", "a,b\n1,\"x,\"\"y\"\"\nz\"\n").Field("b")["commonest"][0]["value"]);

    [Fact]
    public void Empty_and_repeated_column_names_stay_apart() =>
        Assert.Equal(["(column 1) 1/1", "a 1/1", "a (column 3) 1/1"], Run.Of("scan --json --format csv", ",a,a\n1,2,3\n").Fields);

    [Theory]
    [InlineData("a,b\n1,2\n1,2,3\n1,2\n", "<stdin>:3:", "3 cells")]
    [InlineData("a,b\n\"x\ny\",2\n1\n", "<stdin>:4:", "cut off")]
    [InlineData("a,b\n1,2\n3,\"open\n4,5\n", "<stdin>:3:", "never closed")]
    [InlineData("a,b\n1,5\" disk\n2,3\" disk\n", "<stdin>:2:", "--literal-quotes")]
    [InlineData("a,b;c\n1,2;3\n", "<stdin>:1:", "--separator")]
    public void A_broken_or_ambiguous_table_gets_its_line_and_cause(string input, string place, string cause) =>
        Run.Of("scan --format csv", input).AssertFails(place, cause);

    [Theory]
    [InlineData("scan --format csv")]
    [InlineData("convert --from csv")]
    [InlineData("convert --from csv --lines")]
    public void An_open_quote_in_a_huge_file_is_refused(string command)
    {
        var run = Run.Of(command, "a,b\n1,2\n3,\"" + new string('x', 20_000_000));
        run.AssertFails("<stdin>:3:", "limit");
        Assert.Contains("--literal-quotes", run.Error);
    }

    [Fact]
    public void A_header_with_too_many_columns_is_refused_at_once()
    {
        var run = Run.Of("convert --from csv", string.Join(',', Enumerable.Repeat("a", 20_001)));
        run.AssertFails("<stdin>:1:", "limit");
        Assert.DoesNotContain("note", run.Error);
    }

    [Fact]
    public void Quotes_can_be_ordinary_characters() =>
        Assert.Equal(["a 2/2", "b 2/2"], Run.Of("scan --json --format csv --literal-quotes", "a,b\n1,5\" disk\n2,3\" disk\n").Fields);
}
