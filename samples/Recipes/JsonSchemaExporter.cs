// Without this, a symbol gets an empty schema.
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using Nomen;

var exporter = new JsonSchemaExporterOptions
{
    TransformSchemaNode = (context, schema) => context.TypeInfo.Type == typeof(Symbol) ? new JsonObject { ["type"] = "string" } : schema,
};
JsonNode order = JsonSerializerOptions.Default.GetJsonSchemaAsNode(typeof(Order), exporter);
Console.WriteLine(order["properties"]!.ToJsonString());   // {"Status":{"type":"string"}}

record Order(Symbol Status);
