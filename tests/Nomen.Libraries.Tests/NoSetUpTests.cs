using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Nomen.Tests;

namespace Nomen.Libraries.Tests;

/// <summary>The rule for every library: it gives the same symbols back, or refuses when writing, or the build warns.</summary>
public class NoSetUpTests
{
    private static readonly Dictionary<string, (string Write, string Read)> Libraries = new()
    {
        ["System.Text.Json"] = ("System.Text.Json.JsonSerializer.Serialize(model)", "System.Text.Json.JsonSerializer.Deserialize<Model>(stored)"),
        ["Newtonsoft.Json"] = ("Newtonsoft.Json.JsonConvert.SerializeObject(model)", "Newtonsoft.Json.JsonConvert.DeserializeObject<Model>(stored)"),
        ["MongoDB"] = ("MongoDB.Bson.BsonExtensionMethods.ToBson(model)", "MongoDB.Bson.Serialization.BsonSerializer.Deserialize<Model>(stored)"),
        ["Nerdbank.MessagePack"] = ("new Nerdbank.MessagePack.MessagePackSerializer().Serialize(model)", "model"),
        ["MessagePack"] = MessagePack("ContractlessStandardResolver"),
        ["MessagePack, private"] = MessagePack("ContractlessStandardResolverAllowPrivate"),
        ["MessagePack, typeless"] = MessagePack("TypelessContractlessStandardResolver"),
        ["protobuf-net"] = ("ProtoBuf.Meta.RuntimeTypeModel.Create().DeepClone(model)", "stored"),
        ["YamlDotNet"] = ("new YamlDotNet.Serialization.Serializer().Serialize(model)", "new YamlDotNet.Serialization.Deserializer().Deserialize<Model>(stored)"),
        ["CsvHelper"] = ("Do(() => new CsvHelper.CsvWriter(TextWriter.Null, System.Globalization.CultureInfo.InvariantCulture).WriteRecord(model))", "new Model()"),
        ["XmlSerializer"] = ("Do(() => new System.Xml.Serialization.XmlSerializer(typeof(Model)).Serialize(Stream.Null, model))", "new Model()"),
        ["linq2db"] = ("LinqToDB.DataExtensions.CreateTable<Model>(new LinqToDB.DataContext())", "new Model()"),
        ["DataContractSerializer"] = ("Do(() => new System.Runtime.Serialization.DataContractSerializer(typeof(Model)).WriteObject(Stream.Null, model))", "new Model()"),
    };

    [Theory]
    [InlineData("System.Text.Json", "same", "same", "same")]
    [InlineData("Newtonsoft.Json", "warns", "warns", "warns")]
    [InlineData("MongoDB", "warns", "warns", "warns")]
    [InlineData("Nerdbank.MessagePack", "warns", "warns", "warns")]
    [InlineData("MessagePack", "refuses", "refuses", "refuses")]
    [InlineData("MessagePack, private", "refuses", "refuses", "refuses")]
    [InlineData("MessagePack, typeless", "refuses", "refuses", "refuses")]
    [InlineData("protobuf-net", "refuses", "refuses", "refuses")]
    [InlineData("YamlDotNet", "refuses", "refuses", "refuses")]
    [InlineData("CsvHelper", "refuses", "warns", "warns")]
    [InlineData("XmlSerializer", "refuses", "refuses", "refuses")]
    [InlineData("linq2db", "warns", "warns", "warns")]
    [InlineData("DataContractSerializer", "refuses", "refuses", "refuses")]
    public void No_library_loses_a_symbol_in_silence(string library, string symbol, string set, string map)
    {
        Assert.Equal(symbol, Outcome(library, "Symbol", "name", "back == name"));
        Assert.Equal(set, Outcome(library, "SymbolSet", "[name]", "back.Contains(name)"));
        Assert.Equal(map, Outcome(library, "SymbolMap<int>", "new() { [name] = 1 }", "back.ContainsKey(name)"));
    }

    [Fact]
    public void XmlSerializer_gets_a_warning_for_a_hash() => Assert.Equal("warns", Outcome("XmlSerializer", "RubyHash", "new() { [name] = 1 }", "true"));

    [Theory]
    [InlineData("""Serilog.Log.Information("{Id} {@Order}", 1, order);""", "'Order.Status' holds a Symbol, which Serilog")]
    [InlineData("""Serilog.Log.Information("{{ {1} {@0} {2} {3}", order, 1, 2, 3);""", "AsScalar<Symbol>()")]
    [InlineData("""web.Logger.LogWarning("{@Orders}", new List<Order>());""", "Serilog")]
    [InlineData("""web.Configuration.Get<Limits>();""", "'Limits.ByQueue' holds a SymbolMap, which the configuration binder leaves unbound")]
    [InlineData("""web.Configuration.Bind(new Dictionary<Symbol, int>());""", "dictionary keyed by symbols")]
    [InlineData("""services.Configure<Modes>(web.Configuration);""", "SymbolSet")]
    [InlineData("""services.AddOptions<Modes>().BindConfiguration("a");""", "SymbolSet")]
    [InlineData("""services.AddOpenApi(); web.MapPost("/", (Order given) => 1);""", "Nomen.AspNetCore")]
    [InlineData("""services.AddSwaggerGen(); web.MapGet("/", () => TypedResults.Ok(new[] { order }));""", "MapType<Symbol>")]
    [InlineData("""services.AddOpenApi(); } class Orders : Microsoft.AspNetCore.Mvc.ControllerBase { public Order? Get() => null;""", "OpenAPI")]
    [InlineData("""System.Text.Json.Schema.JsonSchemaExporter.GetJsonSchemaAsNode(System.Text.Json.JsonSerializerOptions.Default, typeof(Order));""", "TransformSchemaNode")]
    [InlineData("""Newtonsoft.Json.JsonConvert.SerializeObject(new { Inner = (1, order) }); Newtonsoft.Json.JsonConvert.SerializeObject(order);""", "Order.Status")]
    public void The_warning_names_the_member_the_library_and_the_fix(string code, string part)
    {
        Diagnostic warning = Assert.Single(InApplication(code).Diagnostics);
        Assert.Equal("NOM106", warning.Id);
        Assert.Contains(part, warning.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("""Serilog.Log.Information("{Order} {@Other}", order, new { A = 1 });""")]
    [InlineData("""web.Configuration.Get<Order>(); web.Configuration.Get<Computed>();""")]
    [InlineData("""web.MapPost("/", (Order given) => 1);""")]
    [InlineData("""services.AddOpenApi(options => options.UseSymbols()); web.MapPost("/", (Order given) => 1);""")]
    [InlineData("""Newtonsoft.Json.JsonConvert.SerializeObject(new Ignored());""")]
    [InlineData("""Newtonsoft.Json.JsonConvert.SerializeObject(new Endless<int>());""")]
    public void Sound_code_raises_no_alarm(string code) => Assert.Empty(InApplication(code).Diagnostics);

    [Fact]
    public void A_converter_in_another_project_counts()
    {
        var shared = new Build("class Names : MongoDB.Bson.Serialization.Serializers.SerializerBase<Symbol>;", "Shared");
        const string Code = "class App { object Run(Symbol[] all) => MongoDB.Bson.BsonExtensionMethods.ToBson(all); }";
        Assert.Equal(["NOM106"], new Build(Code).Ids);
        Assert.Empty(new Build(Code, reference: shared).Ids);
    }

    [Theory]
    [InlineData("in review")]
    public void Xunit_converts_inline_data(Symbol symbol) => Assert.Same(Symbol.Of("in review"), symbol);

    [Fact]
    public void Dapper_reads_a_member()
    {
        using var database = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
        Assert.Same(Symbol.Of("paid"), Dapper.SqlMapper.QuerySingle<Row>(database, "select 'paid' as Status").Status);
    }

    [Fact]
    public void Linq2db_does_make_no_column_for_a_symbol_until_it_is_told()
    {
        Assert.Empty(new LinqToDB.Mapping.MappingSchema().GetEntityDescriptor(typeof(Row)).Columns);
        var told = new LinqToDB.Mapping.MappingSchema();
        told.SetScalarType(typeof(Symbol));
        Assert.Single(told.GetEntityDescriptor(typeof(Row)).Columns);
        Assert.Empty(InApplication("new LinqToDB.Mapping.MappingSchema().SetScalarType(typeof(Symbol)); LinqToDB.DataExtensions.Insert(null!, order);").Diagnostics);
    }

    [Fact]
    public void Reflection_finds_nothing_to_set_and_no_constructor_to_call()
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        Assert.DoesNotContain(typeof(Symbol).GetProperties(Any), property => property.CanWrite);
        Assert.True(Assert.Single(Assert.Single(typeof(Symbol).GetConstructors(Any)).GetParameters()).ParameterType.IsByRefLike);
    }

    private static (string, string) MessagePack(string resolver) => (
        $"MessagePack.MessagePackSerializer.Serialize(model, MessagePack.Resolvers.{resolver}.Options)",
        $"MessagePack.MessagePackSerializer.Deserialize<Model>(stored, MessagePack.Resolvers.{resolver}.Options)");

    private static string Outcome(string library, string type, string value, string isSame)
    {
        var build = new Build($$"""
            using System.IO;
            #nullable disable
            [ProtoBuf.ProtoContract{{(library.Contains("Nerdbank") ? ", PolyType.GenerateShape" : "")}}]
            public partial class Model { [ProtoBuf.ProtoMember(1)] public {{type}} Value { get; set; } }
            public class App
            {
                public static string Run(Symbol name)
                {
                    var model = new Model { Value = {{value}} };
                    bool isWritten = false;
                    try
                    {
                        var stored = {{Libraries[library].Write}};
                        isWritten = true;
                        return {{Libraries[library].Read}}.Value is { } back && {{isSame}} ? "same" : "loses";
                    }
                    catch (Exception) when (!isWritten)
                    {
                        return "refuses";
                    }
                }

                static int Do(Action action) { action(); return 0; }
            }
            """);
        if (build.Diagnostics is [_, ..] warnings)
        {
            Assert.All(warnings, warning => Assert.Contains($"which {library}", warning.GetMessage(CultureInfo.InvariantCulture)));
            return "warns";
        }

        MethodInfo run = build.Load(new AssemblyLoadContext(null)).GetType("App").GetMethod("Run");
        string[] names = ["paid", "", "2024-01-05T10:00:00Z", "null", "é😀"];
        return string.Join(" ", names.Select(name => run.Invoke(null, [Symbol.Of(name)])).Distinct());
    }

    private static Build InApplication(string code) => new($$"""
        using Microsoft.AspNetCore.Builder; using Microsoft.AspNetCore.Http; using Microsoft.Extensions.Configuration;
        using Microsoft.Extensions.DependencyInjection; using Microsoft.Extensions.Logging;
        record Order(Symbol Status);
        record Limits(SymbolMap<int> ByQueue);
        class Modes { public SymbolSet Allowed { get; } = []; }
        record Computed(Symbol[] Names) { public SymbolSet Allowed => [.. Names]; }
        class Ignored { [Newtonsoft.Json.JsonIgnore] public Symbol? Status { get; set; } }
        class Endless<T> { public Endless<List<T>>? Next { get; set; } }
        class App { void Run(WebApplication web, IServiceCollection services, Order order) { {{code}} } }
        """);

    private sealed class Row
    {
        public Symbol Status { get; set; }
    }
}
