using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Nomen.Ruby;

namespace Nomen.Json.Mapping;

/// <summary>Has System.Text.Json build a type from Ruby values, by way of the JSON that the type expects.</summary>
internal static class Mapper
{
    private static readonly JsonSerializerOptions Defaults = new() { RespectNullableAnnotations = true };
    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonSerializerOptions> Adapted = [];

    [RequiresUnreferencedCode(RubyData.UsesReflection)]
    [RequiresDynamicCode(RubyData.UsesReflection)]
    public static JsonSerializerOptions WithReflection(JsonSerializerOptions? options)
    {
        options ??= Defaults;
        options.MakeReadOnly(populateMissingResolver: true);
        return WithContracts(options);
    }

    public static JsonSerializerOptions WithContracts(JsonSerializerOptions options) => Adapted.GetValue(options, Adapt);

    public static T? Read<T>(object? value, JsonSerializerOptions options)
    {
        var contract = (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
        using var handover = Handover.Begin();
        ReadOnlySpan<byte> json = Write(value, contract, fault: null);
        try
        {
            return JsonSerializer.Deserialize(json, contract);
        }
        catch (JsonException fault)
        {
            // The serializer knows only the place in the JSON. Writing that again finds the value, and throws with its path.
            Write(value, contract, fault);
            throw;
        }
    }

    private static ReadOnlySpan<byte> Write(object? value, JsonTypeInfo contract, JsonException? fault)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, new() { MaxDepth = 2 * RubyValues.MaxDepth }))
            new ContractWriter(writer, contract.Options, fault).Write(value, contract.Type);

        return json.WrittenSpan;
    }

    private static JsonSerializerOptions Adapt(JsonSerializerOptions given)
    {
        var options = new JsonSerializerOptions(given)
        {
            MaxDepth = 2 * RubyValues.MaxDepth,
            NumberHandling = given.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
            ReferenceHandler = null,

            // Otherwise a key such as "$type" would choose among the derived types.
            TypeInfoResolver = given.TypeInfoResolver!.WithAddedModifier(contract => contract.PolymorphismOptions = null),
        };
        foreach (JsonConverter converter in Handover.Converters)
            options.Converters.Add(converter);

        options.MakeReadOnly();
        return options;
    }
}
