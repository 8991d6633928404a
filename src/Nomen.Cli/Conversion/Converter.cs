using System.Text;
using System.Text.Unicode;
using Nomen.Cli.Input;
using Nomen.Ruby;

namespace Nomen.Cli.Conversion;

/// <summary>Converts one file, whole or as a stream of lines.</summary>
internal sealed class Converter(InputFile file, ReadOptions options, Renderer renderer, TextWriter output, Terminal terminal)
{
    /// <summary>Writes nothing unless all of the file converts.</summary>
    public void ConvertWhole(DataFormat format)
    {
        if (format == DataFormat.Text)
            throw file.Error(file.Window.IsEmpty ? "the input is empty" : "the format is not clear; name it with --from, or pass --lines for a log");

        List<object?> values = [.. Documents.Read(file, format, options)];
        if (values.Count == 0 && format is DataFormat.Json or DataFormat.Ruby)
            throw file.Error("the input has no value");

        if (values.Count > 1 && format != DataFormat.Jsonl)
            file.Note($"the {values.Count} values in this file are written as one array", line: 1);

        output.WriteLine(renderer.Render(values.Count > 1 || format == DataFormat.Jsonl ? values : values.FirstOrDefault(), file));
    }

    /// <returns>Whether every line converted. Those that don't are reported, and the rest go on.</returns>
    public bool ConvertLines(DataFormat format)
    {
        bool allGood = true;
        if (format.IsTable())
        {
            using var table = new CsvTable(file, options.For(format));
            while (table.NextFilledRow())
                allGood &= TryWrite(() => [table.Record()], table.Line);

            return allGood;
        }

        file.AllowsBadText = true;
        for (var lines = new LineReader(file); lines.TryRead(out ReadOnlySpan<byte> line);)
        {
            // Bad bytes matter only on a line that has data.
            if (format != DataFormat.Ruby || line.Contains((byte)'{'))
            {
                byte[] bytes = line.ToArray();
                allGood &= TryWrite(() => ReadLine(bytes, lines.Number, format), lines.Number);
            }

            // Before waiting for more input, as under `tail -f`, show what there is.
            if (!file.Window.TrimStart((byte)'\n').Contains((byte)'\n'))
                output.Flush();
        }

        return allGood;
    }

    private List<object?> ReadLine(byte[] line, long number, DataFormat format)
    {
        if (!Utf8.IsValid(line))
            throw file.BadText(number);

        try
        {
            return format == DataFormat.Ruby ? LogLine.Hashes(Encoding.UTF8.GetString(line)) : Documents.ReadJsonLine(file, line, number);
        }
        catch (RubyFormatException error)
        {
            throw file.Error(error.Cause, number, error.Column);
        }
    }

    private bool TryWrite(Func<List<object?>> read, long line)
    {
        try
        {
            read().ConvertAll(value => renderer.Render(value, file, line)).ForEach(output.WriteLine);
            return true;
        }
        catch (InputException error)
        {
            terminal.Report(error.Message);
            return false;
        }
    }
}
