using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Ruby;

namespace Nomen.Json;

/// <summary>Reads and writes a <see cref="RubyObject"/> as its attributes beside <c>"_class"</c>. It is public only for source-generated contexts.</summary>
/// <remarks>Thread safety: it has no state.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RubyObjectJsonConverter : JsonConverter<RubyObject>
{
    internal const string ClassKey = "_class";

    /// <inheritdoc/>
    public override RubyObject Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        RubyHash members = JsonValueReader.For(options, symbolizeNames: false).ReadHash(ref reader);
        if (members.Dig(ClassKey) is not string name || !RubyObject.IsClassName(name))
            throw new JsonException($"A Ruby object needs the name of its class as \"{ClassKey}\".");

        var result = new RubyObject(name);
        foreach (var (key, value) in members.Where(member => member.Key is not ClassKey))
        {
            Symbol attribute = Symbol.TryParse((string)key!, null, out Symbol? parsed) ? parsed : throw JsonText.InvalidName();
            result.Attributes[attribute] = value;
        }

        return result;
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, RubyObject value, JsonSerializerOptions options) =>
        JsonValueWriter.WriteForSerializer(writer, value, options);
}
