using System.Globalization;
using System.Text.RegularExpressions;

namespace Nomen.Cli;

internal static partial class ByteSize
{
    private const string Prefixes = "KMGT";

    [GeneratedRegex(@"\A([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])(i)?)?B?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Written { get; }

    /// <summary>Reads sizes as <see cref="Format"/> writes them, where a megabyte is a million bytes, and also KiB and its like.</summary>
    public static long? Parse(string text)
    {
        if (Written.Match(text) is not { Success: true, Groups: var parts })
            return null;

        int power = parts[2].Success ? Prefixes.IndexOf(parts[2].Value, StringComparison.OrdinalIgnoreCase) + 1 : 0;
        double unit = Math.Pow(parts[3].Success ? 1024 : 1000, power);
        return (long)Math.Round(double.Parse(parts[1].Value, CultureInfo.InvariantCulture) * unit);
    }

    public static string Format(long bytes) => bytes switch
    {
        < 1_000 => $"{bytes} B",
        < 999_950 => $"{bytes / 1e3:F1} kB",
        < 999_950_000 => $"{bytes / 1e6:F1} MB",
        _ => $"{bytes / 1e9:F1} GB",
    };
}
