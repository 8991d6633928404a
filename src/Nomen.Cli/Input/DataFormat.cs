namespace Nomen.Cli.Input;

internal enum DataFormat
{
    Json,
    Jsonl,
    Csv,
    Tsv,
    Ruby,
    Yaml,
    Text,
}

internal static class DataFormats
{
    public static bool IsTable(this DataFormat format) => format is DataFormat.Csv or DataFormat.Tsv;
}
