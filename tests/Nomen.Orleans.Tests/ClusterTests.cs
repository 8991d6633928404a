using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Nomen.Orleans.Silo;
using Nomen.Tests;

namespace Nomen.Orleans.Tests;

public sealed class ClusterTests : IDisposable
{
    private readonly List<Process> _silos = [];

    [Fact]
    public async Task Symbols_cross_two_silos_and_grain_storage_as_each_processs_own()
    {
        int[] ports = Ports.Free(4);
        await StartSilo(ports[0], ports[1], ports[0]);
        await StartSilo(ports[2], ports[3], ports[0]);
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        using IHost client = builder.UseOrleansClient(cluster => cluster.UseLocalhostClustering(ports[1])).Build();
        await client.StartAsync();

        // New grains are placed on either silo, once both know of each other.
        Dictionary<int, IOrderGrain> byProcess = [];
        for (int key = 0; key < 2_000 && byProcess.Count < 2; key++)
        {
            IOrderGrain grain = client.Services.GetRequiredService<IGrainFactory>().GetGrain<IOrderGrain>(key);
            byProcess[await grain.ProcessId()] = grain;
            await Task.Delay(10);
        }

        List<string> names = ["", "null", "2024-01-05T10:00:00Z", "2024-01-05T10:00:00.50+01:00", "/Date(1)/", "$type", "$id", "$ref", "$values"];
        Generators.Name.Check(names.Add, cases: 200);
        Order[] orders = [.. names.Select(Symbol.Of).Select(name => new Order(name, [name], new() { [Symbol.Of("first")] = name, [name] = name }, new() { [Symbol.Of("paid")] = 1 }))];
        var (first, second) = (byProcess[_silos[0].Id], byProcess[_silos[1].Id]);
        Assert.True(await first.SaveAt(second, orders));
        Assert.Equal(orders.SelectMany(order => order.Symbols()), (await second.Reload()).SelectMany(order => order.Symbols()));
    }

    public void Dispose()
    {
        foreach (Process silo in _silos)
        {
            silo.Kill();
            silo.Dispose();
        }
    }

    private async Task StartSilo(params int[] ports)
    {
        string[] arguments = [typeof(Order).Assembly.Location, .. ports.Select(port => $"{port}")];
        _silos.Add(Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }));
        Assert.Equal("ready", await _silos[^1].StandardOutput.ReadLineAsync());
    }
}
