using Nomen.Cli.Input;

namespace Nomen.Cli.Conversion;

/// <summary>Converts one file into one value, and writes nothing unless all of it converts.</summary>
internal sealed class Converter(InputFile file, ReadOptions options, Renderer renderer) : IDisposable
{
    private IArrayWriter _array =
        renderer.Format == DataFormat.Marshal ? new MarshalArrayWriter(renderer, file) : new TextArrayWriter(renderer, file);

    // The output, unless it is the array.
    private byte[]? _single;

    public static string WrittenAsArray(long values) => $"the {values} values in this file are written as one array";

    public void Read(DataFormat format)
    {
        if (format == DataFormat.Text && file.Window.IsEmpty)
            throw file.Error("the input is empty");

        if (format == DataFormat.Text)
            throw file.Error("the format is not clear; name it with --from, or pass --lines for a log");

        if (format is DataFormat.Marshal or DataFormat.Yaml)
            _single = new DocumentConverter(file, format, options, renderer).Convert();
        else
            ReadRecords(format);
    }

    public void Write(Stream output)
    {
        if (_single is null)
            _array.Finish(output);
        else
            output.Write(_single);
    }

    public void Dispose() => _array.Dispose();

    private void ReadRecords(DataFormat format)
    {
        var records = new Records(file, format, options);
        object? first = null;
        long documents = 0, elements = 0;
        foreach (var (value, line, isElement) in records.Read())
        {
            if (isElement)
            {
                elements++;
            }
            else if (++documents == 1 && !records.IsArray)
            {
                first = value;
                continue;
            }
            else if (documents == 1)
            {
                _array = _array.Nest();
            }
            else if (documents == 2 && !records.IsArray)
            {
                _array.Add(first, line: null);
            }

            _array.Add(value, line);
        }

        if (format == DataFormat.Log && elements == 0)
            throw file.Error("this was read as a log, and no line has a hash; name its format with --from");

        Conclude(documents + (records.IsArray ? 1 : 0), records.IsArray, first);
    }

    private void Conclude(long documents, bool isArray, object? first)
    {
        if (documents == 0)
            throw file.Error("the input has no value");

        if (documents > 1 && renderer.Format != DataFormat.Jsonl)
            file.Note(WrittenAsArray(documents), line: 1);

        if (documents > 1 || isArray)
            return;

        if (renderer.Format == DataFormat.Jsonl && first is List<object?> items)
            items.ForEach(item => _array.Add(item, line: null));
        else
            _single = renderer.RenderFile(first, file);
    }
}
