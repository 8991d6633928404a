using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Nomen.Ruby;

namespace Nomen.AspNetCore;

/// <summary>Fills in the schemas that System.Text.Json leaves empty, as it does for every type with a converter.</summary>
internal sealed class SymbolSchemas : IOpenApiSchemaTransformer
{
    private static readonly Dictionary<Type, JsonSchemaType> Kinds = new()
    {
        [typeof(Symbol)] = JsonSchemaType.String,
        [typeof(RubyOpaque)] = JsonSchemaType.String,
        [typeof(SymbolSet)] = JsonSchemaType.Array,
        [typeof(RubyHash)] = JsonSchemaType.Object,
        [typeof(IndifferentMap)] = JsonSchemaType.Object,
    };

    public static bool Describes(Type type) => Kinds.ContainsKey(type);

    /// <summary>Lists the choices on a string, on the items of an array, or on the keys of an object.</summary>
    public static void Restrict(OpenApiSchema schema, SymbolSet allowed)
    {
        if (schema.Items is OpenApiSchema items)
        {
            Restrict(items, allowed);
        }
        else if (schema.Type?.HasFlag(JsonSchemaType.Object) == true)
        {
            // OpenAPI 3.0 has no propertyNames, so each key is listed as an optional property.
            schema.Properties = allowed.ToDictionary(key => key.Name, _ => schema.AdditionalProperties ?? new OpenApiSchema());
            schema.AdditionalProperties = null;
            schema.AdditionalPropertiesAllowed = false;
        }
        else
        {
            // An enum is checked on its own, so it must list null if the type has it.
            schema.Enum = [.. Choices(allowed)];
            if (schema.Type?.HasFlag(JsonSchemaType.Null) == true)
                schema.Enum.Add(null!);
        }
    }

    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        Describe(schema, context.JsonTypeInfo);
        if (context.JsonPropertyInfo is { } property && property.PropertyType == context.JsonTypeInfo.Type)
        {
            if (Describes(property.PropertyType) && (property.IsGetNullable || property.IsSetNullable))
                schema.Type |= JsonSchemaType.Null;

            if ((AllowedBy(property.AttributeProvider) ?? AllowedBy(property.AssociatedParameter?.AttributeProvider)) is { } allowed)
                Restrict(schema, allowed);
        }

        return Task.CompletedTask;
    }

    public static SymbolSet? AllowedBy(ICustomAttributeProvider? member) =>
        member?.GetCustomAttributes(inherit: true).OfType<AllowedSymbolsAttribute>().FirstOrDefault()?.Allowed;

    private static IEnumerable<JsonNode> Choices(SymbolSet allowed) => allowed.Select(symbol => JsonValue.Create(symbol.Name));

    private static void Describe(OpenApiSchema schema, JsonTypeInfo type)
    {
        if (Kinds.TryGetValue(type.Type, out JsonSchemaType kind))
            schema.Type = kind;

        if (type.Type == typeof(SymbolSet))
        {
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.String };
            schema.UniqueItems = true;
        }

        // The exporter leaves out an element's schema where it is empty, so no transformer would be called for it.
        if (type.ElementType is not { } element || !Describes(element))
            return;

        var inner = new OpenApiSchema();
        Describe(inner, type.Options.GetTypeInfo(element));
        if (type.Kind == JsonTypeInfoKind.Dictionary)
            (schema.Type, schema.AdditionalProperties) = (schema.Type ?? JsonSchemaType.Object, inner);
        else
            (schema.Type, schema.Items) = (schema.Type ?? JsonSchemaType.Array, inner);
    }
}
