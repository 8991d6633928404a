using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Newtonsoft.Json;
using Nomen.Orleans.Silo;
using Orleans.Storage;

namespace Nomen.Orleans.Tests;

/// <summary>State that a silo stored with strings, read by the same classes with symbols.</summary>
public sealed class StorageTests : IAsyncLifetime
{
    private IHost _silo;

    private IGrainStorageSerializer Storage => _silo.Services.GetRequiredService<IGrainStorageSerializer>();

    public async Task InitializeAsync()
    {
        int[] ports = Ports.Free(2);
        _silo = Host.CreateEmptyApplicationBuilder(null).UseOrleans(silo => silo.UseLocalhostClustering(ports[0], ports[1])).Build();
        await _silo.StartAsync();
    }

    public async Task DisposeAsync()
    {
        await _silo.StopAsync();
        _silo.Dispose();
    }

    [Fact]
    public void Lists_sets_and_dictionaries_load_when_their_strings_become_symbols()
    {
        var before = new Before(["a", "b"])
        {
            Array = ["c"],
            View = new HashSet<string> { "d" },
            Set = ["e", "f"],
            Counts = new() { ["g"] = 1 },
            Map = new() { ["h"] = ["i"], ["j"] = ["k", "l"] },
            Rows = [new() { ["m"] = ["n"] }, new() { ["o"] = ["p"] }],
            Texts = [["q"], ["r"]],
            Any = new List<string> { "s" },
        };
        before.Filled.Add("t");

        // The classes have two names only because they are in one program.
        string stored = Storage.Serialize(before).ToString().Replace(nameof(Before), nameof(After));
        var after = Storage.Deserialize<After>(new BinaryData(stored));
        Assert.Equal(TextOf(before), TextOf(after));
        Assert.IsType<List<string>>(after.Any);
        Assert.Equal(TextOf(before), TextOf(Storage.Deserialize<After>(Storage.Serialize(after))));

        Assert.Equal([Symbol.Of("a"), Symbol.Of("b")], Storage.Deserialize<List<Symbol>>(Storage.Serialize(before.List)));
        Assert.Throws<JsonSerializationException>(() => Storage.Deserialize<List<Symbol>>(Storage.Serialize(new List<int> { 1 })));
    }

    private static string TextOf(object state) => System.Text.Json.JsonSerializer.Serialize(state);
}
