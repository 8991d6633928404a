using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Ruby;

namespace Nomen.Json;

/// <summary>Reads and writes a <see cref="RubyOpaque"/> as its text. It is public only for source-generated contexts.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RubyOpaqueJsonConverter : JsonConverter<RubyOpaque>
{
    private const string NotOpaque = "The string is not the text of an opaque Ruby value, such as a range or an object's dump.";

    /// <inheritdoc/>
    public override RubyOpaque Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return RubyLiteral.Parse(reader.GetString()!) as RubyOpaque ?? throw new JsonException(NotOpaque);
        }
        catch (RubyFormatException error)
        {
            throw new JsonException(NotOpaque, error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, RubyOpaque value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Text);
}
