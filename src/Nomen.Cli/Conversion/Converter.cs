using System.Text;
using Nomen.Cli.Input;

namespace Nomen.Cli.Conversion;

/// <summary>Converts one file into one value, and writes nothing unless all of it converts.</summary>
internal sealed class Converter(InputFile file, ReadOptions options, Renderer renderer) : IDisposable
{
    private ArrayWriter _array = new(renderer);

    // The file's value, unless that is the array.
    private string? _single;

    public void Read(DataFormat format)
    {
        if (format == DataFormat.Text)
            throw file.Error(file.Window.IsEmpty ? "the input is empty" : "the format is not clear; name it with --from, or pass --lines for a log");

        var records = new Records(file, format, options);
        object? first = null;
        long documents = 0;
        foreach (var (value, line, isElement) in records.Read())
        {
            if (isElement)
            {
                _array.Add(each => renderer.Render(each, file, line), value);
            }
            else if (++documents == 1 && !records.IsArray)
            {
                first = value;
            }
            else
            {
                if (documents == (records.IsArray ? 1 : 2))
                    StartArrayOfDocuments(first, records.IsArray);

                _array.Add(Render, value);
            }
        }

        documents += records.IsArray ? 1 : 0;
        if (documents == 0 && format != DataFormat.Yaml)
            throw file.Error("the input has no value");

        if (documents > 1 && renderer.Format != DataFormat.Jsonl)
            file.Note($"the {documents} values in this file are written as one array", line: 1);

        if (format == DataFormat.Log && _array.Count == 0)
            throw file.Error("this was read as a log, and no line has a hash; name its format with --from");

        if (documents <= 1 && !records.IsArray)
            Keep(first);
    }

    public void Write(Stream output)
    {
        if (_single is null)
            _array.Finish(Render, output);
        else
            output.Write(Encoding.UTF8.GetBytes($"{_single}\n"));
    }

    public void Dispose() => _array.Dispose();

    private void StartArrayOfDocuments(object? first, bool isWritten)
    {
        if (isWritten)
        {
            using ArrayWriter inner = _array;
            _array = inner.Nest(Render);
        }
        else
        {
            _array.Add(Render, first);
        }
    }

    private void Keep(object? value)
    {
        if (renderer.Format == DataFormat.Jsonl && value is List<object?> elements)
            elements.ForEach(element => _array.Add(Render, element));
        else
            _single = Render(value);
    }

    private string Render(object? value) => renderer.Render(value, file);
}
