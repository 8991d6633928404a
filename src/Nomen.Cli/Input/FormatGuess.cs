using System.Text.Json;

namespace Nomen.Cli.Input;

/// <summary>Tells a file's format from its name, or else from how it starts.</summary>
internal static class FormatGuess
{
    public static DataFormat Of(InputFile file) => Path.GetExtension(file.Name).ToLowerInvariant() switch
    {
        ".json" or ".geojson" or ".topojson" => DataFormat.Json,
        ".jsonl" or ".ndjson" => file.Sample() is [(byte)'[' or (byte)'{', (byte)'\r' or (byte)'\n', ..] ? DataFormat.Json : DataFormat.Jsonl,
        ".csv" => DataFormat.Csv,
        ".tsv" or ".tab" => DataFormat.Tsv,
        ".cs" or ".fs" or ".vb" or ".rb" or ".py" or ".js" or ".ts" or ".java" or ".go" or ".rs" or ".c" or ".h" or ".cpp"
            or ".sql" or ".xml" or ".html" or ".css" or ".md" => DataFormat.Text,
        _ => FromContent(file),
    };

    private static DataFormat FromContent(InputFile file) =>
        AsJson(file.Sample()) ?? (CsvDialect.LooksLikeTable(file) ? DataFormat.Csv : DataFormat.Text);

    // A good start is enough. JSON that breaks further on must be reported as broken, not read as something else.
    private static DataFormat? AsJson(ReadOnlySpan<byte> sample)
    {
        sample = sample.TrimStart(" \t\r\n"u8);
        if (sample is not [(byte)'{' or (byte)'[', ..])
            return null;

        var reader = new Utf8JsonReader(sample, isFinalBlock: false, new JsonReaderState(JsonInput.Options));
        int tokens = 0;
        try
        {
            while (reader.Read() && (++tokens == 1 || reader.CurrentDepth > 0))
            {
            }
        }
        catch (JsonException)
        {
            return tokens > 1 && (sample[0] == '{' || tokens > 2 || reader.TokenType != JsonTokenType.Number) ? DataFormat.Json : null;
        }

        int end = (int)reader.BytesConsumed;
        ReadOnlySpan<byte> rest = sample[end..].TrimStart(" \t"u8);
        if (reader.CurrentDepth > 0 || tokens == 1 || rest.Trim(" \t\r\n"u8).IsEmpty || rest[0] is (byte)'{' or (byte)'[' or (byte)',')
            return DataFormat.Json;

        // A log line such as "[1] started" only begins like JSON.
        if (rest[0] is not ((byte)'\r' or (byte)'\n'))
            return sample[0] == '{' ? DataFormat.Json : null;

        return sample[..end].ContainsAny("\r\n"u8) ? DataFormat.Json : DataFormat.Jsonl;
    }
}
