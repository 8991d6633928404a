// One silo of the tests' cluster, with no set-up for symbols: SILO_PORT GATEWAY_PORT PRIMARY_SILO_PORT.
// It runs until its standard input closes.
using System.Globalization;
using System.Net;
using Microsoft.Extensions.Hosting;

int[] ports = [.. args.Select(port => int.Parse(port, CultureInfo.InvariantCulture))];
HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
builder.UseOrleans(silo => silo
    .UseLocalhostClustering(ports[0], ports[1], new IPEndPoint(IPAddress.Loopback, ports[2]))
    .AddMemoryGrainStorageAsDefault());
using IHost host = builder.Build();
await host.StartAsync();
Console.WriteLine("ready");
await Console.In.ReadToEndAsync();
