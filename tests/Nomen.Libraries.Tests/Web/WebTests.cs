using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Nomen.Ruby;

namespace Nomen.Libraries.Tests.Web;

public sealed class WebTests : IAsyncLifetime, IDisposable
{
    private const string Choices = """["pending","paid","shipped"]""";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private WebApplication _app;

    public async Task InitializeAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddValidation().AddOpenApi(options => options.UseSymbols());
        builder.Services.AddControllers().AddApplicationPart(typeof(TicketsController).Assembly);
        _app = builder.Build();
        _app.MapPost("/minimal", (Ticket ticket) => ticket.Status);
        _app.MapGet("/minimal", ([AllowedSymbols(typeof(Statuses))] Symbol status, [AllowedSymbols(typeof(Statuses))] Symbol[] others) => status);
        _app.MapPost("/minimal/form", ([FromForm, AllowedSymbols(typeof(Statuses))] Symbol status, [FromForm] string note) => status);
        _app.MapPost("/minimal/single", ([FromForm, AllowedSymbols(typeof(Statuses))] Symbol status) => status);
        _app.MapGet("/totals", () => new SymbolMap<SymbolSet>());
        _app.MapControllers();
        _app.MapOpenApi();
        await _app.StartAsync();
        _client.BaseAddress = new(_app.Urls.Single());
    }

    public async Task DisposeAsync() => await _app.DisposeAsync();

    public void Dispose() => _client.Dispose();

    [Theory]
    [InlineData("/minimal")]
    [InlineData("/mvc")]
    public async Task A_typo_gets_a_400_that_lists_the_choices(string path)
    {
        Assert.Equal((HttpStatusCode.OK, "\"paid\""), await Post(path, """{"status":"paid","history":["pending"],"set":["paid"],"counts":{"paid":true}}"""));
        Assert.Equal((HttpStatusCode.OK, "\"paid\""), await Read(await _client.GetAsync($"{path}?status=paid&others=paid")));
        (HttpStatusCode Code, string Body)[] answers =
        [
            await Post(path, """{"status":"piad"}"""),
            await Post(path, """{"status":"paid","history":["paid","piad"]}"""),
            await Post(path, """{"status":"paid","set":["piad"]}"""),
            await Post(path, """{"status":"paid","counts":{"piad":true}}"""),
            await Read(await _client.GetAsync($"{path}?status=piad")),
            await Read(await _client.GetAsync($"{path}?status=paid&others=paid&others=piad")),
        ];
        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.BadRequest, answer.Code));
        Assert.All(answers, answer => Assert.Contains("must be one of: pending, paid, shipped.", answer.Body));
    }

    [Theory]
    [InlineData("/minimal")]
    [InlineData("/mvc")]
    public async Task What_is_no_name_gets_a_400(string path)
    {
        foreach (string city in new[] { "\"\\ud800\"", "7", $"\"{new string('x', 70_000)}\"" })
            Assert.Equal(HttpStatusCode.BadRequest, (await Post(path, $$"""{"status":"paid","city":{{city}}}""")).Code);
    }

    [Theory]
    [InlineData("status", $$"""{"enum":{{Choices}},"type":"string"}""")]
    [InlineData("previous", """{"enum":["paid",null],"type":["null","string"]}""")]
    [InlineData("city", """{"type":["null","string"]}""")]
    [InlineData("history", $$$"""{"type":["null","array"],"items":{"enum":{{{Choices}}},"type":"string"}}""")]
    [InlineData("set", $$$"""{"uniqueItems":true,"type":["null","array"],"items":{"enum":{{{Choices}}},"type":"string"}}""")]
    [InlineData("counts", """{"type":["null","object"],"properties":{"pending":{"type":"boolean"},"paid":{"type":"boolean"},"shipped":{"type":"boolean"}},"additionalProperties":false}""")]
    [InlineData("aliases", """{"type":["null","object"],"additionalProperties":{"type":"array","items":{"type":"string"}}}""")]
    [InlineData("lane", """{"type":["null","string"],"default":"slow"}""")]
    [InlineData("extra", """{"type":["null","object"]}""")]
    public async Task OpenAPI_describes_a_member(string member, string expected) =>
        AssertJson(expected, (await Document())["components"]["schemas"]["Ticket"]["properties"][member]);

    [Theory]
    [InlineData("/minimal")]
    [InlineData("/mvc")]
    public async Task OpenAPI_describes_parameters_and_results(string path)
    {
        JsonNode paths = (await Document())["paths"], get = paths[path]["get"];
        AssertJson($$"""{"enum":{{Choices}},"type":"string"}""", get["parameters"][0]["schema"]);
        AssertJson($$$"""{"type":"array","items":{"enum":{{{Choices}}},"type":"string"}}""", get["parameters"][1]["schema"]);
        AssertJson("""{"type":"string"}""", Result(get));
        AssertJson("""{"type":"object","additionalProperties":{"uniqueItems":true,"type":"array","items":{"type":"string"}}}""", Result(paths["/totals"]["get"]));

        static JsonNode Result(JsonNode operation) => operation["responses"]["200"]["content"]["application/json"]["schema"];
    }

    [Theory]
    [InlineData("/minimal/form")]
    [InlineData("/minimal/single")]
    [InlineData("/mvc/form")]
    public async Task OpenAPI_lists_the_choices_of_a_forms_field(string path) => Assert.All(
        (await Document())["paths"][path]["post"]["requestBody"]["content"].AsObject(),
        media => AssertJson($$"""{"enum":{{Choices}},"type":"string"}""", (media.Value["schema"]["allOf"]?[0] ?? media.Value["schema"])["properties"]["status"]));

    private static void AssertJson(string expected, JsonNode actual) => Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), actual.ToJsonString());

    private static async Task<(HttpStatusCode, string)> Read(HttpResponseMessage response) => (response.StatusCode, await response.Content.ReadAsStringAsync());

    private async Task<JsonNode> Document() => JsonNode.Parse(await _client.GetStringAsync("/openapi/v1.json"));

    private async Task<(HttpStatusCode Code, string Body)> Post(string path, string json) =>
        await Read(await _client.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json")));
}

#nullable enable

public sealed record Ticket([AllowedSymbols(typeof(Statuses))] Symbol Status)
{
    [AllowedSymbols("paid")]
    public Symbol? Previous { get; init; }

    public Symbol? City { get; init; }

    [AllowedSymbols(typeof(Statuses))]
    public List<Symbol>? History { get; init; }

    [AllowedSymbols(typeof(Statuses))]
    public SymbolSet? Set { get; init; }

    [AllowedSymbols(typeof(Statuses))]
    public SymbolMap<bool>? Counts { get; init; }

    public Dictionary<Symbol, Symbol[]>? Aliases { get; init; }

    [System.ComponentModel.DefaultValue(typeof(Symbol), "slow")]
    public Symbol? Lane { get; init; }

    public RubyHash? Extra { get; init; }
}

[ApiController]
[Route("/mvc")]
public sealed class TicketsController : ControllerBase
{
    [HttpPost]
    public ActionResult<Symbol> Post(Ticket ticket) => Ok(ticket.Status);

    [HttpPost("form")]
    public ActionResult<Symbol> Form([FromForm, AllowedSymbols(typeof(Statuses))] Symbol status, [FromForm] string note) => Ok(status);

    [HttpGet]
    public ActionResult<Symbol> Get([AllowedSymbols(typeof(Statuses))] Symbol status, [FromQuery, AllowedSymbols(typeof(Statuses))] Symbol[] others) => Ok(status);
}
