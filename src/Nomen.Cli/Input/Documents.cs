using System.Text;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Yaml;

namespace Nomen.Cli.Input;

/// <summary>Reads a whole file as Ruby values: one for each JSON value, YAML document or Ruby literal in it.</summary>
internal static class Documents
{
    public static IEnumerable<object?> Read(InputFile file, DataFormat format, ReadOptions options)
    {
        while (file.Fill("file"))
        {
        }

        if (format.IsTable())
        {
            using var table = new CsvTable(file, options.For(format));
            return [table.Records().ToList<object?>()];
        }

        try
        {
            return format switch
            {
                DataFormat.Ruby => [.. new LiteralReader(Encoding.UTF8.GetString(file.Window), null).ReadEach()],
                DataFormat.Yaml => RubyYaml.LoadAll(Encoding.UTF8.GetString(file.Window), options.Yaml),
                DataFormat.Jsonl => ReadJsonLines(file),
                _ => RubyJson.ParseAll(file.Window, JsonInput.Options),
            };
        }
        catch (RubyFormatException error)
        {
            throw file.Error(error.Cause, error.Line, error.Column);
        }
    }

    public static List<object?> ReadJsonLine(InputFile file, ReadOnlySpan<byte> line, long number)
    {
        try
        {
            return RubyJson.ParseAll(line, JsonInput.LineOptions);
        }
        catch (RubyFormatException error)
        {
            throw file.Error(error.Cause, number, error.Column);
        }
    }

    private static List<object?> ReadJsonLines(InputFile file)
    {
        List<object?> records = [];
        for (var lines = new LineReader(file); lines.TryRead(out ReadOnlySpan<byte> line);)
            records.AddRange(ReadJsonLine(file, line, lines.Number));

        return records;
    }
}
