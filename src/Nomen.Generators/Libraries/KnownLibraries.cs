namespace Nomen.Generators.Libraries;

/// <summary>The libraries that NOM106 knows. docs/libraries.md has each fix in full, and the tests run them.</summary>
internal static class KnownLibraries
{
    private const string WrongSchema = "does not describe as a string";
    private const string Unbound = "leaves unbound";
    private const string Unreadable = "writes but cannot read";
    private const string KeepString = "make it a string, with [SharedString] to save the memory";
    private const string Services = "Microsoft.Extensions.DependencyInjection", Endpoints = "Microsoft.AspNetCore.Builder";

    public static readonly Library[] All =
    [
        new("MongoDB", "MongoDB", Handovers.AnyCallTo("MongoDB"),
            new("Symbol", "stores without its name", "register a SerializerBase<Symbol>"),
            new("SymbolSet", Unreadable, "use a Symbol[], or register a SerializerBase<SymbolSet>")),

        new("Nerdbank.MessagePack", "Nerdbank.MessagePack", Handovers.AnyCallTo("Nerdbank.MessagePack"),
            new("Symbol", "writes as an empty map", "add a MessagePackConverter<Symbol>"),
            new("SymbolSet", Unreadable, "use a Symbol[], or add a MessagePackConverter<SymbolSet>")),

        new("Newtonsoft.Json", "Newtonsoft.Json", Handovers.AnyCallTo("Newtonsoft.Json"),
            new(
                "Symbol",
                "reads back as null if it is empty, and not at all if it looks like a time",
                "add a JsonConverter<Symbol>, with DateParseHandling.None"),
            new("SymbolSet", Unreadable, "use a Symbol[], or add a JsonConverter<SymbolSet>")),

        new("Serilog", "Serilog", Handovers.Destructured,
            new Loss("Symbol", "logs with every property", "call Destructure.AsScalar<Symbol>()"))
        {
            OtherEntrances = ["Microsoft.Extensions.Logging"],
            Settings = ["AsScalar", "ByTransforming", "ByTransformingWhere"],
        },

        new("CsvHelper", "CsvHelper", Handovers.AnyCallTo("CsvHelper"),
            new("SymbolSet", "leaves out", "map the member with a ClassMap and a converter"),
            new("SymbolMap", "leaves out", "map the member with a ClassMap and a converter"))
        {
            Settings = ["Map", "AddConverter"],
        },

        new("XmlSerializer", "System.Xml.Serialization", Handovers.AnyCallTo("System.Xml.Serialization"),
            new("RubyHash", "writes without keys or values", "store RubyLiteral.Inspect's text instead"),
            new("IndifferentMap", "writes without keys or values", "store RubyLiteral.Inspect's text instead")),

        new("the configuration binder", "Microsoft.Extensions.Configuration", Handovers.Bound,
            new("SymbolSet", Unbound, "bind a Symbol[], and make the set of that"),
            new("SymbolMap", Unbound, "bind a Dictionary<string, T>, and make the map of that"),
            new(SymbolHolders.SymbolKeys, Unbound, "bind a Dictionary<string, T>, and make the map of that"),
            new("RubyHash", Unbound, "bind a Dictionary<string, T>"),
            new("IndifferentMap", Unbound, "bind a Dictionary<string, T>"))
        {
            OtherEntrances = [Services],
            OnlyFills = true,
        },

        new("the configuration source generator", "Microsoft.Extensions.Configuration", Handovers.BoundByGenerator,
            new Loss("Symbol", Unbound, KeepString))
        {
            OtherEntrances = [Services],
            OnlyFills = true,
        },

        new("linq2db", "LinqToDB", Handovers.AnyCallTo("LinqToDB"),
            new Loss("Symbol", "makes no column for", KeepString))
        {
            Settings = ["SetScalarType", "AddScalarType", "SetDataType", "HasConversion", "HasConversionFunc"],
        },

        new("JsonSchemaExporter", "System.Text.Json.Schema", Handovers.AnyCallTo("System.Text.Json.Schema"),
            new Loss("Symbol", WrongSchema, "describe it in TransformSchemaNode"))
        {
            Settings = ["TransformSchemaNode"],
        },

        new("OpenAPI", "Microsoft.AspNetCore.OpenApi", Handovers.Endpoint,
            new Loss("Symbol", WrongSchema, "add the package Nomen.AspNetCore, and call AddOpenApi(options => options.UseSymbols())"))
        {
            OtherEntrances = [Endpoints],
            EnabledBy = "AddOpenApi",
            Settings = ["UseSymbols", "AddSchemaTransformer"],
        },

        new("Swashbuckle", "Swashbuckle", Handovers.Endpoint,
            new Loss("Symbol", WrongSchema, "call MapType<Symbol> in AddSwaggerGen"))
        {
            OtherEntrances = [Endpoints],
            EnabledBy = "AddSwaggerGen",
            Settings = ["MapType"],
        },
    ];
}
