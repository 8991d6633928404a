using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Nomen.Orleans.Tests;
using Orleans.Serialization;
using Orleans.Storage;
using static Nomen.Releases.Tests.Samples;

namespace Nomen.Releases.Tests;

/// <summary>Opens Orleans' state in stored/v2, which 1.1.0 wrote, and in stored/v3, which has the sets and maps of 1.2.0.</summary>
public class GrainStateTests
{
    [Theory]
    [InlineData("v2")]
    [InlineData("v3")]
    public async Task A_grains_state_opens_whole_from_either_of_Orleans_serializers(string version)
    {
        int[] ports = Ports.Free(2);
        using IHost silo = Host.CreateEmptyApplicationBuilder(null).UseOrleans(each => each.UseLocalhostClustering(ports[0], ports[1])).Build();
        await silo.StartAsync();
        (string File, IGrainStorageSerializer Serializer)[] ways =
        [
            ("state.json", silo.Services.GetRequiredService<IGrainStorageSerializer>()),
            ("state.bin", new OrleansGrainStorageSerializer(silo.Services.GetRequiredService<Serializer>())),
        ];
        Assert.All(ways, way =>
        {
            byte[] stored = StoredFiles.Read(version, way.File, () => way.Serializer.Serialize(Samples.Order).ToArray());
            Assert.Equal(TextOf(Samples.Order), TextOf(way.Serializer.Deserialize<Order>(new BinaryData(stored))));
        });
        await silo.StopAsync();
    }
}
