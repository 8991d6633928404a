using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;
using Nomen.Orleans;
using Orleans.Serialization;
using Orleans.Serialization.Configuration;

[assembly: TypeManifestProvider(typeof(JsonStorageSetup))]

namespace Nomen.Orleans;

/// <summary>Adds this package's converters to the Newtonsoft.Json settings with which a silo stores grains by default.</summary>
/// <remarks>
/// A manifest provider is the one kind of service that Orleans finds by itself. The JSON settings are made from the
/// manifest, so they cannot be asked for here; the silo's first stage is early enough.
/// </remarks>
internal sealed class JsonStorageSetup(IServiceProvider services) : TypeManifestProviderBase
{
    // By name, so that clients need not carry the silo's assemblies.
    private const string SiloLifecycle = "Orleans.Runtime.ISiloLifecycle, Orleans.Runtime";

    protected override void ConfigureInner(TypeManifestOptions options)
    {
        if (Type.GetType(SiloLifecycle) is { } type && services.GetService(type) is ILifecycleObservable silo)
            silo.Subscribe<JsonStorageSetup>(ServiceLifecycleStage.First, AddConverter);
    }

    private Task AddConverter(CancellationToken cancellation)
    {
        JsonSerializerSettings json = services.GetRequiredService<IOptions<OrleansJsonSerializerOptions>>().Value.JsonSerializerSettings;
        var types = new StoredTypes(json.SerializationBinder ?? new DefaultSerializationBinder());
        json.SerializationBinder = types;
        json.Converters.Add(types);
        json.Converters.Add(new SymbolStorageConverter());
        return Task.CompletedTask;
    }
}
