using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Nomen.Tests;

public class BindingTests
{
    [Fact]
    public void Symbols_bind_from_configuration()
    {
        IConfiguration configuration = new ConfigurationBuilder().AddCommandLine(["Mode=fast", "Tags:0=a", "Tags:1=b c"]).Build();
        var settings = configuration.Get<Settings>();
        Assert.Equal([Symbol.Of("fast"), Symbol.Of("a"), Symbol.Of("b c")], [settings.Mode, .. settings.Tags]);
    }

    [Fact]
    public async Task Symbols_bind_in_minimal_and_controller_routes()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddControllers().AddApplicationPart(typeof(StatusController).Assembly);
        await using WebApplication app = builder.Build();
        app.MapGet("/minimal/{status}", (Symbol status, Symbol[] tags) => new { status, tags, same = status == Symbol.Of("paid") });
        app.MapControllers();
        await app.StartAsync();

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
        Assert.Equal("""{"status":"paid","tags":["a","b"],"same":true}""", await client.GetStringAsync("/minimal/paid?tags=a&tags=b"));
        Assert.Equal(":\"in review\"", await client.GetStringAsync("/controller/in%20review"));
    }

    private sealed record Settings(Symbol Mode, List<Symbol> Tags);
}

public class StatusController : ControllerBase
{
    [HttpGet("/controller/{status}")]
    public ContentResult Get(Symbol status) => Content(status.Inspect());
}
