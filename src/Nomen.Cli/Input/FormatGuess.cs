using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Tells a file's format from its name, or else from how it starts.</summary>
internal static partial class FormatGuess
{
    // After any comments: a document marker, a symbol as a key, or a key with its value on the lines below.
    [GeneratedRegex(@"\A(?>\s*#.*)*\s*(?:---(?:\s|\z)|%YAML|:\w[^\s:]*:\s|[\w-]+:[ ]*(?:&\w+)?\r?\n\s*\S)")]
    private static partial Regex SurelyYaml { get; }

    [GeneratedRegex(@"\A(?>\s*#.*)*\s*(?:- |[^\s,;|][^\n,;|]*:(?:\s|\z))")]
    private static partial Regex PerhapsYaml { get; }

    // The line of Ruby's Logger, whose commas would make a table of it, and those of Rails about a request.
    [GeneratedRegex("""
        ^\0*(?: [DIWEFA],\ \[\d{4}-\d\d-\d\dT                                      # Ruby's Logger,
              | (?:\[[^\]\n]*\]\ )*(?:Started\ [A-Z]+\ "/ | \ \ Parameters:\ \{") )  # or Rails, after any tags
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SurelyLog { get; }

    // A hash with an arrow or a JSON object, after some words.
    [GeneratedRegex("""^[^{\n]*\w[^{\n]*(?<=[ =:])\{(?:"[^"\n]*" ?[:=]|:\w+ ?=>)""", RegexOptions.Multiline)]
    private static partial Regex PerhapsLog { get; }

    /// <param name="file">The file.</param>
    /// <param name="isData">Whether it must be data. Then a weak sign is enough, since plain text is no choice.</param>
    public static DataFormat Of(InputFile file, bool isData = false) => file.Extension switch
    {
        _ when file.IsMarshal => DataFormat.Marshal,
        ".json" or ".geojson" or ".topojson" => DataFormat.Json,
        ".jsonl" or ".ndjson" when file.Sample() is [(byte)'[' or (byte)'{', (byte)'\r' or (byte)'\n', ..] => DataFormat.Json,
        ".jsonl" or ".ndjson" => DataFormat.Jsonl,
        ".csv" => DataFormat.Csv,
        ".tsv" or ".tab" => DataFormat.Tsv,
        ".yml" or ".yaml" => DataFormat.Yaml,
        ".rb" => isData || IsRubyData(file, containersOnly: true) ? DataFormat.Ruby : DataFormat.Text,
        ".cs" or ".fs" or ".vb" or ".py" or ".js" or ".ts" or ".java" or ".go" or ".rs" or ".c" or ".h" or ".cpp"
            or ".sql" or ".xml" or ".html" or ".css" or ".md" => DataFormat.Text,
        _ => FromContent(file, isData),
    };

    /// <summary>A stream is not sampled, since that would wait for input. Unless its name says otherwise, it is a log.</summary>
    public static DataFormat OfLines(InputFile file) => file.Extension switch
    {
        ".jsonl" or ".ndjson" => DataFormat.Jsonl,
        ".csv" or ".tsv" or ".tab" => Of(file),
        _ => DataFormat.Log,
    };

    public static bool IsSurelyLog(string sample) => SurelyLog.IsMatch(sample);

    private static DataFormat FromContent(InputFile file, bool isData)
    {
        string sample = Encoding.UTF8.GetString(file.Sample());
        DataFormat? json = AsJson(file.Sample(), out bool isBroken);
        return json switch
        {
            { } format when !isBroken => format,
            _ when IsRubyData(file, containersOnly: !isData) => DataFormat.Ruby,

            // A good start is enough. Data that breaks further on must be reported as broken, not read as something else.
            { } format => format,
            _ when sample.TrimStart() is ['{', ..] or ['=', '>', ' ', ..] => DataFormat.Ruby,
            _ when SurelyYaml.IsMatch(sample) => DataFormat.Yaml,
            _ when SurelyLog.IsMatch(sample) || (file.Extension == ".log" && PerhapsLog.IsMatch(sample)) => DataFormat.Log,
            _ when CsvDialect.LooksLikeTable(file) => DataFormat.Csv,
            _ when file.Extension == ".log" => DataFormat.Log,
            _ when PerhapsLog.IsMatch(sample)
                && (!isData || sample.Contains("=>", StringComparison.Ordinal) || !PerhapsYaml.IsMatch(sample)) => DataFormat.Log,
            _ when isData && PerhapsYaml.IsMatch(sample) => DataFormat.Yaml,
            _ => isData && sample.TrimStart() is ['[', ..] ? DataFormat.Ruby : DataFormat.Text,
        };
    }

    private static bool IsRubyData(InputFile file, bool containersOnly)
    {
        // A sample that stops short of the end fails as cut off, which is no sign against Ruby.
        string sample = Encoding.UTF8.GetString(file.Sample());
        try
        {
            List<object?> values = [.. new LiteralReader(sample, null, ReadRules.Default).ReadEach()];
            bool IsLeaf(object? value) => !containersOnly && value is not RubyOpaque { Kind: RubyOpaqueKind.Constant };
            return values.Count > 0 && values.All(value => value is RubyHash or List<object?> || IsLeaf(value));
        }
        catch (RubyFormatException error)
        {
            return !file.AtEnd && sample.TrimStart() is ['{' or '[', ..] && error.Cause.Contains("cut off", StringComparison.Ordinal);
        }
    }

    /// <param name="sample">The start of the file.</param>
    /// <param name="isBroken">Whether it starts as JSON, but then has something that Ruby might take.</param>
    private static DataFormat? AsJson(ReadOnlySpan<byte> sample, out bool isBroken)
    {
        isBroken = false;
        sample = sample.TrimStart(" \t\r\n"u8);
        if (sample is not [(byte)'{' or (byte)'[' or (byte)'/', ..])
            return null;

        var reader = new Utf8JsonReader(sample, isFinalBlock: false, new JsonReaderState(JsonInput.Options));
        int tokens = 0;
        try
        {
            while (reader.Read() && (++tokens == 1 || reader.CurrentDepth > 0))
            {
            }
        }
        catch (JsonException error)
        {
            // Ruby would take JSON with a trailing comma, and silently make its keys symbols.
            isBroken = !error.Message.Contains("trailing comma", StringComparison.Ordinal);
            bool hasArrow = error.Message.StartsWith("'='", StringComparison.Ordinal);
            if (hasArrow)
                return DataFormat.Ruby;

            bool readsOn = tokens > 2 || (tokens == 2 && reader.TokenType != JsonTokenType.Number);
            return readsOn ? DataFormat.Json : null;
        }

        int end = (int)reader.BytesConsumed;
        ReadOnlySpan<byte> rest = sample[end..].TrimStart(" \t"u8);
        if (tokens == 0)
            return null;

        if (reader.CurrentDepth > 0 || tokens == 1 || rest.Trim(" \t\r\n"u8).IsEmpty || rest[0] is (byte)'{' or (byte)'[' or (byte)',')
            return DataFormat.Json;

        // A log line such as "[1] started" only begins like JSON.
        if (rest[0] is not ((byte)'\r' or (byte)'\n'))
            return sample[0] == '{' ? DataFormat.Json : null;

        return sample[..end].ContainsAny("\r\n"u8) ? DataFormat.Json : DataFormat.Jsonl;
    }
}
