using Nomen.Cli.Input;

namespace Nomen.Cli.Scan;

/// <summary>Scans any number of files into one report. Fields with the same path are counted together.</summary>
internal sealed class Scanner(TallyBudget budget)
{
    private readonly FieldTree _tree = new(budget);
    private readonly Tally _identifiers = new(budget);
    private readonly List<ScannedFile> _files = [];

    public void Scan(InputFile file, DataFormat format, ReadOptions options)
    {
        switch (format)
        {
            case DataFormat.Json:
                new JsonScanner(file, _tree).ScanDocument();
                break;
            case DataFormat.Jsonl:
                new JsonScanner(file, _tree).ScanLines();
                break;
            case DataFormat.Csv or DataFormat.Tsv:
                ScanTable(file, options.For(format));
                break;
            case DataFormat.Ruby or DataFormat.Yaml:
                ScanDocuments(file, Documents.Read(file, format, options));
                break;
            case DataFormat.Text:
                IdentifierScanner.Scan(file, _identifiers);
                break;
        }

        _files.Add(new(file.Name, format.ToString().ToLowerInvariant(), file.BytesRead));
    }

    public ScanReport Finish() => new(
        _files,
        [.. _tree.Root.Subtree().Where(field => field.Values.Count > 0).Select(field => FieldReport.Of(field.Path, field.Values)),
            .. _identifiers.Count > 0 ? [FieldReport.Of("(identifiers)", _identifiers)] : Array.Empty<FieldReport>()],
        _tree.FinishKeys() is { Count: > 0 } keys ? FieldReport.Of("(keys)", keys) : null);

    private void ScanDocuments(InputFile file, IEnumerable<object?> documents)
    {
        var scanner = new ValueScanner(_tree);
        try
        {
            foreach (object? document in documents)
                scanner.Scan(document);
        }
        catch (InvalidDataException error)
        {
            throw file.Error(error.Message);
        }
    }

    private void ScanTable(InputFile file, ReadOptions options)
    {
        using var table = new CsvTable(file, options);
        Tally[] columns;
        try
        {
            columns = [.. table.Header.Select(name => _tree.Column(name).Values)];
        }
        catch (InvalidDataException error)
        {
            throw file.Error(error.Message, table.Line);
        }

        while (table.NextFilledRow())
        {
            table.CheckWidth();
            for (int column = 0; column < columns.Length; column++)
                columns[column].Add(table[column]);
        }
    }
}
