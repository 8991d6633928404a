using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Ruby;

namespace Nomen.Json;

// These apply through attributes. They are public only because source-generated contexts must be able to create them.

/// <summary>Reads and writes a <see cref="SymbolSet"/> as an array of names.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SymbolSetJsonConverter : JsonConverter<SymbolSet>
{
    /// <inheritdoc/>
    public override SymbolSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException();

        List<Symbol> symbols = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            symbols.Add(JsonText.ReadSymbol(ref reader));

        return [.. symbols];
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, SymbolSet value, JsonSerializerOptions options) =>
        JsonValueWriter.WriteForSerializer(writer, value, options);
}

/// <summary>Reads a <see cref="RubyHash"/> with string keys, and writes it as <see cref="RubyJson.Generate"/> does.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RubyHashJsonConverter : JsonConverter<RubyHash>
{
    /// <inheritdoc/>
    public override RubyHash Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonValueReader.For(options, symbolizeNames: false).ReadHash(ref reader);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, RubyHash value, JsonSerializerOptions options) =>
        JsonValueWriter.WriteForSerializer(writer, value, options);
}

/// <summary>Reads an <see cref="IndifferentMap"/>, and writes it as <see cref="RubyJson.Generate"/> does.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class IndifferentMapJsonConverter : JsonConverter<IndifferentMap>
{
    /// <inheritdoc/>
    public override IndifferentMap Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(JsonValueReader.For(options, symbolizeNames: true).ReadHash(ref reader), KeyConflict.Error);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, IndifferentMap value, JsonSerializerOptions options) =>
        JsonValueWriter.WriteForSerializer(writer, value, options);
}
