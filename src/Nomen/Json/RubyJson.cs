using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Nomen.Ruby;
using Nomen.Text;

namespace Nomen.Json;

/// <summary>Ruby's <c>JSON.parse</c> and <c>JSON.generate</c>, for untyped data. The values are those of <see cref="RubyLiteral"/>.</summary>
/// <remarks>Thread safety: safe to call from any thread.</remarks>
public static class RubyJson
{
    /// <summary>Reads JSON. As in Ruby, a repeated key keeps its last value.</summary>
    /// <param name="json">The text.</param>
    /// <param name="symbolizeNames">Whether keys become symbols, rather than strings.</param>
    /// <exception cref="RubyFormatException">The text is not JSON, or passes a limit. Its column counts UTF-8 bytes.</exception>
    public static object? Parse(string json, bool symbolizeNames = false) => Parse(json, symbolizeNames, keepDigits: false);

    /// <inheritdoc cref="Parse(string, bool)"/>
    public static object? Parse(ReadOnlySpan<byte> json, bool symbolizeNames = false) => Parse(json, symbolizeNames, keepDigits: false);

    /// <inheritdoc cref="Parse(string, bool)"/>
    /// <param name="json">The text.</param>
    /// <param name="symbolizeNames">Whether keys become symbols, rather than strings.</param>
    /// <param name="keepDigits">Whether no number is rounded; see <see cref="RubyLiteral.Parse(string, bool)"/>.</param>
    [OverloadResolutionPriority(-1)]
    public static object? Parse(string json, bool symbolizeNames = false, bool keepDigits = false)
    {
        ArgumentNullException.ThrowIfNull(json);
        return CodePoints.IndexOfLoneSurrogate(json) is >= 0 and int offset
            ? throw RubyFormatException.At(json, offset, RubyValues.LoneSurrogate)
            : Parse(Encoding.UTF8.GetBytes(json), symbolizeNames, keepDigits);
    }

    /// <inheritdoc cref="Parse(string, bool, bool)"/>
    [OverloadResolutionPriority(-1)]
    public static object? Parse(ReadOnlySpan<byte> json, bool symbolizeNames = false, bool keepDigits = false)
    {
        var values = new JsonValueReader(keepDigits ? ReadRules.KeepingDigits : ReadRules.Default, symbolizeNames);
        return ParseAll(json.StartsWith("\uFEFF"u8) ? json[3..] : json, JsonValueReader.Options, values)[0];
    }

    /// <summary>Writes JSON. Symbols, times, opaque values and all keys become strings, as by Ruby's <c>to_s</c>.</summary>
    /// <remarks>Like Ruby, it does not escape HTML. Do not put the result inside a web page unescaped.</remarks>
    /// <exception cref="ArgumentException">JSON cannot hold a key or a value, and the options do not say what to do.</exception>
    public static string Generate(object? value, RubyJsonOptions options = default)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var layout = new JsonWriterOptions
        {
            Indented = options.Indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(bytes, layout))
            new JsonValueWriter(writer, options).Write(value);

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Reads as many values as the options allow.</summary>
    internal static List<object?> ParseAll(ReadOnlySpan<byte> json, JsonReaderOptions options, JsonValueReader valueReader)
    {
        var reader = new Utf8JsonReader(json, options);
        List<object?> values = [];
        try
        {
            while (reader.Read())
                values.Add(valueReader.Read(ref reader));

            return values;
        }
        catch (JsonException error)
        {
            // The reader's own errors have a place. Ours are about the current token.
            ReadOnlySpan<byte> before = json[..(int)reader.TokenStartIndex];
            long line = error.LineNumber ?? before.Count((byte)'\n');
            long column = error.BytePositionInLine ?? (before.Length - before.LastIndexOf((byte)'\n') - 1);
            throw new RubyFormatException(JsonText.CauseOf(error), (int)line + 1, (int)column + 1);
        }
    }
}
