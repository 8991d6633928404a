using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Nomen.Json;

/// <summary>Reads and writes a symbol as its name, as a value or a property name. It applies without being registered.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
public sealed class SymbolJsonConverter : JsonConverter<Symbol>
{
    /// <inheritdoc/>
    public override Symbol Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonText.ReadSymbol(ref reader);

    /// <inheritdoc/>
    public override Symbol ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonText.ReadSymbol(ref reader);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Symbol value, JsonSerializerOptions options)
    {
        if (KeepsPlainText(writer) && value.TryGetPlainJson(out JsonEncodedText text))
            writer.WriteStringValue(text);
        else
            writer.WriteStringValue(value.Name);
    }

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, Symbol value, JsonSerializerOptions options)
    {
        if (options.DictionaryKeyPolicy is null && KeepsPlainText(writer) && value.TryGetPlainJson(out JsonEncodedText text))
            writer.WritePropertyName(text);
        else
            writer.WritePropertyName(options.DictionaryKeyPolicy?.ConvertName(value.Name) ?? value.Name);
    }

    // The relaxed encoder, which ASP.NET Core uses, escapes nothing that the default one leaves. Any other may.
    private static bool KeepsPlainText(Utf8JsonWriter writer) =>
        writer.Options.Encoder is not { } encoder || encoder == JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
}
