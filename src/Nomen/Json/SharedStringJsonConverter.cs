using System.Text.Json;
using System.Text.Json.Serialization;

namespace Nomen.Json;

/// <summary>Reads equal JSON strings as one shared <see cref="string"/>, to save memory in models that keep their types.</summary>
/// <remarks>
/// <para>
/// Put it on a property whose values repeat, or add it to the options for all strings. Each instance keeps up to 4,096
/// recent short values alive. Others are shared between two garbage collections, so never rely on reference equality.
/// </para>
/// <para>Thread safety: safe to use from any thread.</para>
/// </remarks>
public sealed class SharedStringJsonConverter : JsonConverter<string>
{
    private const int RecentCount = 4_096, LongestKept = 256;

    // A string does not keep its symbol alive, so without this each collection would start a new copy of every value.
    private readonly Symbol?[] _recent = new Symbol?[RecentCount];

    /// <inheritdoc/>
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Null || JsonText.TryReadSymbol(ref reader) is not { } symbol)
            return reader.GetString();

        ref Symbol? recent = ref _recent[symbol.Id % RecentCount];
        if (recent != symbol && symbol.Length <= LongestKept)
            recent = symbol;

        return symbol.Name;
    }

    /// <inheritdoc/>
    public override string ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options)!;

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WritePropertyName(options.DictionaryKeyPolicy?.ConvertName(value) ?? value);
}
