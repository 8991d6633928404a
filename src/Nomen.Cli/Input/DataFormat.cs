namespace Nomen.Cli.Input;

internal enum DataFormat
{
    Json,
    Jsonl,
    Csv,
    Tsv,
    Ruby,
    Yaml,
    Marshal,
    Log,
    Text,
}

internal static class DataFormats
{
    public static string Name(this DataFormat format) => format.ToString().ToLowerInvariant();

    public static bool IsTable(this DataFormat format) => format is DataFormat.Csv or DataFormat.Tsv;
}
