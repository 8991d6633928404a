using System.Globalization;

namespace Nomen.Json;

/// <summary>Where a value stands in a JSON document.</summary>
/// <param name="parent">The array or object that has it, or null for the root.</param>
/// <param name="step">Its name or index there.</param>
internal sealed class JsonPlace(JsonPlace? parent, object? step)
{
    public static readonly JsonPlace Root = new(null, null);

    /// <summary>The JSON Pointer of RFC 6901, as a URI's fragment: <c>#/lines/0</c>.</summary>
    public string Pointer =>
        field ??= parent is null ? "#" : $"{parent.Pointer}/{Escape(Convert.ToString(step, CultureInfo.InvariantCulture)!)}";

    private static string Escape(string name) =>
        Uri.EscapeDataString(name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal));
}
