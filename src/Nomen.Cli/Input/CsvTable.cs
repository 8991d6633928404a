using System.Buffers;
using nietras.SeparatedValues;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Streams the rows of a CSV or TSV file beneath its header, and refuses rows that don't fit it.</summary>
internal sealed class CsvTable : IDisposable
{
    private const int MaxColumns = 20_000;
    private const string IfQuotesAreText = "if quotes are ordinary characters in this file, pass --literal-quotes";

    private readonly InputFile _file;
    private readonly CsvDialect _dialect;
    private readonly SepReader _reader;
    private readonly ArrayBufferWriter<char> _unquoted = new();
    private readonly bool _padded;
    private bool _rowHasQuotes, _isRowWaiting;

    public CsvTable(InputFile file, DataFormat format, ReadOptions options)
    {
        _file = file;
        _dialect = CsvDialect.Detect(file, format, options);
        _reader = Guarded(_ => _dialect.Open(new InputTextReader(file)));
        while (NextFilledRow())
        {
            if (Line >= _dialect.HeaderLine)
            {
                // "a, b, c" in the header shows that the spaces belong to the separator.
                int count = _reader.Current.ColCount;
                _padded = count > 1 && Enumerable.Range(1, count - 1).All(i => _reader.Current[i].Span is [' ', ..]);
                Header = ReadHeader(count, options);
                _isRowWaiting = options.NoHeader;
                return;
            }

            if (options.HeaderLine is null && !_reader.Current.Span.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                file.Note($"skipped as a title; if it is the header, pass --header-line {Line}", Line);
        }

        if (options.HeaderLine is { } line)
            throw file.Error("the file ends before the header line", line);
    }

    /// <summary>The column names, each different.</summary>
    public IReadOnlyList<string> Header { get; } = [];

    public long Line { get; private set; }

    /// <summary>A cell of the current row, valid until the next is read.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> cell = _reader.Current[column].Span;
            cell = _padded ? cell.Trim(' ') : cell;
            return _rowHasQuotes && cell.Contains('"') ? Unquote(cell, column) : cell;
        }
    }

    /// <summary>The current row, keyed by the header.</summary>
    public RubyHash Record()
    {
        CheckWidth();
        return new(Header.Select((name, column) => KeyValuePair.Create<object?, object?>(name, this[column].ToString())));
    }

    public IEnumerable<RubyHash> Records()
    {
        while (NextFilledRow())
            yield return Record();
    }

    /// <summary>Refuses the current row unless it fits the header. Call it before reading cells.</summary>
    public void CheckWidth()
    {
        int cells = _reader.Current.ColCount;
        while (cells > Header.Count && CsvDialect.IsBlank(_reader.Current[cells - 1].Span))
            cells--;

        if (cells == Header.Count)
            return;

        // A stray quote is the likelier cause, and reading the cells reports it.
        for (int column = 0; column < cells; column++)
            _ = this[column];

        string cause = cells < Header.Count
            ? "it may be cut off, or not part of the table"
            : $"a cell with '{_dialect.Separator}' in it needs quotes";
        throw _file.Error($"this row has {cells} cells and the header has {Header.Count}; {cause}", Line);
    }

    public void Dispose() => _reader.Dispose();

    public bool NextFilledRow()
    {
        if (_isRowWaiting)
        {
            _isRowWaiting = false;
            return true;
        }

        while (Guarded(static reader => reader.MoveNext()))
        {
            SepReader.Row row = _reader.Current;
            Line = CsvDialect.LineOf(row);
            _rowHasQuotes = !_dialect.LiteralQuotes && row.Span.Contains('"');
            for (int i = 0; i < row.ColCount; i++)
            {
                if (!CsvDialect.IsBlank(row[i].Span))
                    return true;
            }
        }

        return false;
    }

    private T Guarded<T>(Func<SepReader, T> step)
    {
        try
        {
            return step(_reader);
        }
        catch (NotSupportedException)
        {
            const string TooLong = "the row that starts here is longer than the limit of 16 million characters";
            throw _file.Error($"{TooLong}; a quote may be open, and {IfQuotesAreText}", Line + 1);
        }
    }

    private List<string> ReadHeader(int count, ReadOptions options)
    {
        // Spreadsheets pad rows with empty cells. A later row that fills one of them is refused as too long.
        while (!options.NoHeader && CsvDialect.IsBlank(_reader.Current[count - 1].Span))
            count--;

        if (count > MaxColumns)
            throw _file.Error($"the header has more than the limit of {MaxColumns:N0} columns", Line);

        if (options.NoHeader)
            return [.. Enumerable.Range(1, count).Select(column => $"column{column}")];

        if (options.HeaderLine is null && _dialect.HeaderLooksLikeData)
            _file.Note("this row is taken for the header, but looks like data; if it is, pass --no-header", Line);

        var names = new List<string>();
        var taken = new HashSet<string>();
        for (int column = 0; column < count; column++)
        {
            string written = this[column].Trim().ToString(), name = written;
            while (name.Length == 0 || !taken.Add(name))
                name = $"{name} (column {column + 1})".TrimStart();

            if (name != written)
                _file.Note($"the column name \"{written}\" is empty or repeated, so it is read as \"{name}\"", Line);

            names.Add(name);
        }

        return names;
    }

    // Sep pairs up quotes wherever they stand, so a stray one would silently join cells or rows. Its own
    // unescaping would hide that, which is why cells are unquoted here.
    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell, int column)
    {
        bool balanced = cell.Count('"') % 2 == 0;
        if (cell.Trim(' ') is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            _unquoted.ResetWrittenCount();
            for (int quote; (quote = inner.IndexOf('"')) >= 0; inner = inner[(quote + 2)..])
                _unquoted.Write(inner[..(quote + 1)]);

            _unquoted.Write(inner);
            return _unquoted.WrittenSpan;
        }

        if (balanced && !cell.ContainsAny(_dialect.Separator, '\r', '\n'))
            return cell;

        string cause = cell[0] == '"' && !balanced ? "is never closed" : "is neither doubled nor around the whole cell";
        throw _file.Error($"a quote in cell {column + 1} {cause}; {IfQuotesAreText}", Line);
    }
}
