using System.Text;
using nietras.SeparatedValues;

namespace Nomen.Cli.Input;

/// <summary>Works out a table's separator and header line from its first rows.</summary>
internal sealed record CsvDialect(char Separator, int HeaderLine, bool LiteralQuotes)
{
    private const int SampleRows = 200, SampleBytes = 256 << 10;
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>Whether the header has a number or a date above a column of them, as a row of data would.</summary>
    public bool HeaderLooksLikeData { get; private init; }

    public static CsvDialect Detect(InputFile file, DataFormat format, ReadOptions options)
    {
        string sample = Sample(file);

        // Excel's way to declare the separator, on a line of its own.
        bool declared = sample is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', '\r' or '\n', ..];
        int firstLine = options.HeaderLine ?? (declared ? 2 : 1);
        char[] candidates = options.Separator switch
        {
            { } stated => [stated],
            _ when format == DataFormat.Tsv => ['\t'],
            _ when declared => [sample[4]],
            _ => Separators,
        };
        IEnumerable<Fit> tried = candidates.Select(separator => Fit.Of(sample, new(separator, firstLine, options.LiteralQuotes)));
        Fit[] fits = [.. tried.OrderByDescending(fit => fit.Score)];
        if (fits is [{ Width: > 1 } best, var second, ..] && best.Score == second.Score)
        {
            throw file.Error(
                $"both '{best.Dialect.Separator}' and '{second.Dialect.Separator}' split these rows evenly; choose one with --separator",
                firstLine);
        }

        if (fits is [{ Width: 1 }] && options.Separator is null && SeparatorOfTable(sample) is { } other)
            file.Note($"this is read as one column, but '{other}' would split it; if it should, pass --separator '{other}'", firstLine);

        int header = options.HeaderLine ?? (options.NoHeader ? firstLine : fits[0].FindHeader());
        return fits[0].Dialect with { HeaderLine = header, HeaderLooksLikeData = fits[0].StartsWithData(header) };
    }

    /// <summary>Whether a file of unknown format is a table. Lines of code that all end in a semicolon are not.</summary>
    public static bool LooksLikeTable(InputFile file) => LooksLikeTable(Sample(file));

    public static bool LooksLikeTable(string sample) => SeparatorOfTable(sample) is not null;

    public SepReader Open(TextReader text) => new Sep(Separator)
        .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = LiteralQuotes })
        .From(text);

    // Without a header, Sep 0.18 reports the first row as starting where it ends.
    public static int LineOf(SepReader.Row row) => row.RowIndex == 0 ? 1 : row.LineNumberFrom;

    public static bool IsBlank(ReadOnlySpan<char> cell) => cell.Trim() is "" or "\"\"";

    private static char? SeparatorOfTable(string sample) =>
        Separators.Select(separator => Fit.Of(sample, new(separator, 1, false))).FirstOrDefault(fit => fit.IsTable())?.Dialect.Separator;

    private static string Sample(InputFile file)
    {
        ReadOnlySpan<byte> sample = file.Sample();
        bool isWhole = file.AtEnd && sample.Length <= SampleBytes;
        sample = sample[..Math.Min(sample.Length, SampleBytes)];
        int end = isWhole ? -1 : sample.LastIndexOfAny("\r\n"u8);
        return Encoding.UTF8.GetString(end < 0 ? sample : sample[..end]);
    }

    private sealed record Row(int Line, int NextLine, int Cells, int Filled, bool FirstIsFilled, TextKind[] Kinds);

    /// <summary>How well one separator splits the sample.</summary>
    private sealed record Fit(CsvDialect Dialect, List<Row> Rows, int Width)
    {
        public (int EvenRows, int Width, int FirstRow) Score =>
            (Width > 1 ? Rows.Count(row => row.Cells == Width) : 0, Width, Rows.FirstOrDefault()?.Cells ?? 0);

        public static Fit Of(string sample, CsvDialect dialect)
        {
            var rows = new List<Row>();
            using SepReader reader = dialect.Open(new StringReader(sample));
            while (rows.Count < SampleRows && reader.MoveNext())
            {
                SepReader.Row row = reader.Current;
                int filled = 0;
                var kinds = new TextKind[row.ColCount];
                for (int i = 0; i < row.ColCount; i++)
                {
                    filled += IsBlank(row[i].Span) ? 0 : 1;
                    kinds[i] = TextKinds.Of(row[i].Span.Trim(" \"")).Broad();
                }

                if (filled > 0 && LineOf(row) >= dialect.HeaderLine)
                    rows.Add(new(LineOf(row), row.LineNumberToExcl, row.ColCount, filled, !IsBlank(row[0].Span), kinds));
            }

            int width = rows.CountBy(row => row.Cells).OrderBy(pair => (pair.Value, pair.Key)).LastOrDefault().Key;
            return new(dialect, rows, width);
        }

        public bool IsTable()
        {
            int start = FindHeader();
            List<Row> table = Rows.FindAll(row => row.Line >= start);
            return table is [{ Filled: > 1 } header, _, ..]
                && Width > 1
                && header.Cells == Width
                && table.Count(row => row.Cells == Width) >= table.Count * 2 / 3.0;
        }

        public bool StartsWithData(int line) =>
            Rows.FindAll(row => row.Line >= line) is [var first, var second, ..]
            && first.Kinds.Zip(second.Kinds).Any(kinds => kinds.First is TextKind.Number or TextKind.Date && kinds.First == kinds.Second);

        // A title has far fewer cells than the table, or only its first cell filled, or a gap beneath it.
        public int FindHeader()
        {
            for (int i = 0; i < Rows.Count - 1; i++)
            {
                Row row = Rows[i], next = Rows[i + 1];
                bool isTitle = row.FirstIsFilled && (row.Filled == 1
                    ? Rows.Skip(i).Any(later => later.Filled > 1) && Width > 1
                    : row.Filled * 2 < next.Filled || (row.Cells < Width && (next.Line > row.NextLine || next.Filled == 1)));
                if (!isTitle)
                    return row.Line;
            }

            return Rows.LastOrDefault()?.Line ?? Dialect.HeaderLine;
        }
    }
}
