namespace Nomen.Cli.Input;

internal enum DataFormat
{
    Json,
    Jsonl,
    Csv,
    Tsv,
    Text,
}
