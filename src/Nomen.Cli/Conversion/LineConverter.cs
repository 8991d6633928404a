using System.Text;
using Nomen.Cli.Input;

namespace Nomen.Cli.Conversion;

/// <summary>Converts each value as it arrives, onto a line of its own. A line that is broken is reported, and the rest go on.</summary>
internal sealed class LineConverter(InputFile file, ReadOptions options, Renderer renderer, TextWriter output, Terminal terminal)
{
    private const int RememberedChars = 16 << 10;

    // The start of a log in which no hash has been found so far.
    private StringBuilder? _barren = new();
    private bool _allGood = true;

    /// <returns>Whether every line converted.</returns>
    public bool Run(DataFormat format)
    {
        format = format switch { DataFormat.Ruby => DataFormat.Log, DataFormat.Json => DataFormat.Jsonl, _ => format };
        if (format != DataFormat.Log)
            file.RequireText();

        foreach (var (value, line, _) in new Records(file, format, options) { OnBrokenLine = Report, AfterLine = AfterLine }.Read())
        {
            _barren = null;
            try
            {
                output.WriteLine(renderer.Render(value, file, line));
            }
            catch (InputException error)
            {
                Report(error);
            }
        }

        if (format != DataFormat.Log || _barren is not { Length: > 0 } || !_allGood)
            return _allGood;

        if (!FormatGuess.IsSurelyLog(_barren.ToString()) && CsvDialect.LooksLikeTable(_barren.ToString()))
            throw file.Error("no line has a hash, and this looks like a table; pass --from csv");

        file.Note("no line has a hash; for data that is no log, name the format with --from", line: null);
        return true;
    }

    private void AfterLine(ReadOnlySpan<byte> line)
    {
        if (_barren?.Length + line.Length < RememberedChars)
            _barren!.Append(Encoding.UTF8.GetString(line)).Append('\n');

        // Before waiting for more input, as under `tail -f`, show what there is.
        if (!file.Window.TrimStart((byte)'\n').Contains((byte)'\n'))
            output.Flush();
    }

    private void Report(InputException error)
    {
        terminal.Report(error.Message);
        _allGood = false;
    }
}
