using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Finds the hashes in a line of a log.</summary>
internal static partial class LogLine
{
    // A brace and then the start of a key, so that "/users/{id}" is not taken for a broken hash.
    [GeneratedRegex("""\{ *(?:[}"']|:[^\s}]|\#<|\[|[\w.:-]+ *=>|[\p{L}_]\w*[?!]?:|\w*\z)""")]
    private static partial Regex HashStart { get; }

    /// <exception cref="RubyFormatException">A hash starts, but cannot be read.</exception>
    public static List<object?> Hashes(string line, ReadRules rules)
    {
        List<object?> hashes = [];
        var reader = new LiteralReader(line, null, rules);
        for (int end = 0; HashStart.Match(line, end) is { Success: true } start;)
        {
            try
            {
                hashes.Add(reader.ReadAt(start.Index, out end));
            }
            catch (RubyFormatException) when (hashes.Count == 0 && ReadJson(line, start.Index, out end) is { } json)
            {
                hashes.Add(json);
            }
        }

        return hashes;
    }

    // Logs mix in JSON, which is Ruby too until it says null.
    private static RubyHash? ReadJson(string line, int start, out int end)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line[start..]);
        var reader = new Utf8JsonReader(bytes, JsonValueReader.Options);
        try
        {
            reader.Read();
            RubyHash hash = new JsonValueReader(ReadRules.Default).ReadHash(ref reader);
            end = start + Encoding.UTF8.GetCharCount(bytes, 0, (int)reader.BytesConsumed);
            return hash;
        }
        catch (JsonException)
        {
            end = start;
            return null;
        }
    }
}
