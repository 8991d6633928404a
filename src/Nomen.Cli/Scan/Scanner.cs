using Nomen.Cli.Input;

namespace Nomen.Cli.Scan;

/// <summary>Scans any number of files into one report. Fields with the same path are counted together.</summary>
/// <param name="budget">The memory for distinct values.</param>
/// <param name="forCode">Whether records will be generated.</param>
internal sealed class Scanner(TallyBudget budget, bool forCode)
{
    private readonly FieldTree _tree = new(budget);
    private readonly Tally _identifiers = new(budget);
    private readonly List<ScannedFile> _files = [];

    public Field Root => _tree.Root;

    /// <summary>Whether the records of a JSON file were the elements of an array.</summary>
    public bool SawArray { get; private set; }

    public void Scan(InputFile file, DataFormat format, ReadOptions options)
    {
        try
        {
            switch (format)
            {
                case DataFormat.Json or DataFormat.Jsonl:
                    ScanJson(file, format);
                    break;
                case DataFormat.Csv or DataFormat.Tsv:
                    ScanTable(file, format, options);
                    break;
                case DataFormat.Log:
                    format = ScanLog(file, options);
                    break;
                case DataFormat.Text:
                    IdentifierScanner.Scan(file, _identifiers);
                    break;
                default:
                    ScanValues(new Records(file, format, options));
                    break;
            }
        }
        catch (InvalidDataException error)
        {
            throw file.Error(error.Message);
        }

        _files.Add(new(file.Name, format.Name(), file.BytesRead));
    }

    public ScanReport Finish()
    {
        _tree.FoldIds();
        IEnumerable<Field> withText = Root.Subtree().Where(field => field.Values.Count > 0);
        List<FieldReport> fields = [.. withText.Select(field => FieldReport.Of(field.Path, field.Values))];
        if (_identifiers.Count > 0)
            fields.Add(FieldReport.Of("(identifiers)", _identifiers));

        return new(_files, fields, _tree.FinishKeys() is { Count: > 0 } keys ? FieldReport.Of("(keys)", keys) : null);
    }

    private void ScanJson(InputFile file, DataFormat format)
    {
        var scanner = new JsonScanner(file, _tree, forCode);
        if (format == DataFormat.Json)
            scanner.ScanDocument();
        else
            scanner.ScanLines();

        SawArray |= scanner.SawArray;
    }

    private void ScanValues(Records records)
    {
        var scanner = new ValueScanner(_tree);
        foreach (Record record in records.Read())
            scanner.Scan(record.Value);
    }

    /// <returns>The format that it turned out to have: a log without a hash is plain text.</returns>
    private DataFormat ScanLog(InputFile file, ReadOptions options)
    {
        var words = new Tally(budget);
        long before = Root.ObjectCount;
        ScanValues(new Records(file, DataFormat.Log, options)
        {
            OnBrokenLine = error => file.Note($"this line is left out: {error.Cause}", error.Line),
            AfterLine = line => IdentifierScanner.Scan(Root.ObjectCount == before ? line : [], words, isWhole: true),
        });
        if (Root.ObjectCount > before)
            return DataFormat.Log;

        _identifiers.Absorb(words);
        return DataFormat.Text;
    }

    private void ScanTable(InputFile file, DataFormat format, ReadOptions options)
    {
        using var table = new CsvTable(file, format, options);
        Field[] columns = [.. table.Header.Select(_tree.Column)];
        long rows = 0;
        for (; table.NextFilledRow(); rows++)
        {
            table.CheckWidth();
            for (int column = 0; column < columns.Length; column++)
                columns[column].Values.Add(table[column]);
        }

        Root.Shape |= Shape.Object;
        Root.ObjectCount += rows;
        foreach (Field column in columns)
        {
            column.Shape |= Shape.Text;
            column.Presence += rows;
        }
    }
}
