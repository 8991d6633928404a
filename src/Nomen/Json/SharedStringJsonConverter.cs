using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Sharing;
using Nomen.Text;

namespace Nomen.Json;

/// <summary>Reads JSON strings as <see cref="SharedString"/>s, straight from the bytes, so a duplicate is not even allocated.</summary>
/// <remarks>
/// <para>Put it on a property whose values repeat, or add it to the options for all strings and dictionary keys.</para>
/// <para>Thread safety: it has no state.</para>
/// </remarks>
public sealed class SharedStringJsonConverter : JsonConverter<string>
{
    /// <inheritdoc/>
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType is not (JsonTokenType.String or JsonTokenType.PropertyName))
            return reader.TokenType == JsonTokenType.Null ? null : throw new JsonException();

        bool isVerbatim = !reader.HasValueSequence && !reader.ValueIsEscaped;
        return (isVerbatim ? HeldString.Cast(Sharer.Table.Guess(reader.ValueSpan)) : null) ?? Decode(ref reader);
    }

    /// <inheritdoc/>
    public override string ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options)!;

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WritePropertyName(options.DictionaryKeyPolicy?.ConvertName(value) ?? value);

    // The reader decodes, so that bad text is the same error as without this converter.
    private static string Decode(ref Utf8JsonReader reader)
    {
        int bytes = reader.HasValueSequence ? checked((int)reader.ValueSequence.Length) : reader.ValueSpan.Length;
        var buffer = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Span<char> chars = buffer.Extend(bytes);
        string shared = SharedString.Of(chars[..reader.CopyString(chars)]);
        buffer.Release();
        return shared;
    }
}
