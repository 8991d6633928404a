namespace Nomen.Cli;

internal static class ByteSize
{
    public static string Format(long bytes) => bytes switch
    {
        < 1_000 => $"{bytes} B",
        < 999_950 => $"{bytes / 1e3:F1} kB",
        < 999_950_000 => $"{bytes / 1e6:F1} MB",
        _ => $"{bytes / 1e9:F1} GB",
    };
}
