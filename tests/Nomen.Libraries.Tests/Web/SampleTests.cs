using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;

namespace Nomen.Libraries.Tests.Web;

public class SampleTests
{
    [Fact]
    public async Task The_order_service_starts_and_serves()
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "Orders.dll"), "--urls", "http://127.0.0.1:0"];
        using Process service = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        try
        {
            string line;
            do
                line = await service.StandardOutput.ReadLineAsync();
            while (!line.Contains("listening on"));

            _ = service.StandardOutput.ReadToEndAsync();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(line.Split(' ')[^1]) };
            Assert.Equal(HttpStatusCode.OK, (await client.PostAsJsonAsync("/orders", new { status = "paid", flags = new[] { "gift" } })).StatusCode);
            Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsJsonAsync("/orders", new { status = "piad" })).StatusCode);
            Assert.Equal("""[{"id":1,"status":"paid","city":null,"flags":["gift"]}]""", await client.GetStringAsync("/orders?status=paid"));
            Assert.Equal("""{"paid":1}""", await client.GetStringAsync("/totals"));
            Assert.Contains("\"fragile\"", await client.GetStringAsync("/openapi/v1.json"));
        }
        finally
        {
            service.Kill();
        }
    }
}
