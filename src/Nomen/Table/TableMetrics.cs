using System.Diagnostics.Metrics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Nomen.Table;

/// <summary>One figure that a table reports.</summary>
/// <param name="Name">The instrument's name.</param>
/// <param name="Unit">Its unit.</param>
/// <param name="Description">What it counts.</param>
/// <param name="Read">Picks it from a census.</param>
/// <param name="OnlyGrows">Whether it is a total since the process began.</param>
internal sealed record Figure(string Name, string Unit, string Description, Func<Census, long> Read, bool OnlyGrows = false);

/// <summary>Offers a table's figures to metrics listeners. Nothing is counted until one asks.</summary>
/// <remarks>
/// Listeners are called while an instrument is made, and may use the table. So this never runs in a static
/// initializer or under a table's lock.
/// </remarks>
internal sealed class TableMetrics(Func<Census> measure, Func<Figure[]> figures)
{
    public const string MeterName = "Nomen";

    private bool _isOffered, _isPublished;

    public void EnsureOffered()
    {
        if (!_isOffered && !Interlocked.Exchange(ref _isOffered, true))
            Offer();
    }

    private static bool HasMeters(Assembly assembly) =>
        assembly.FullName?.StartsWith("System.Diagnostics.DiagnosticSource,", StringComparison.Ordinal) == true;

    private static void Add(Meter meter, Figure figure, Scrape scrape)
    {
        try
        {
            long Read() => figure.Read(scrape.For(figure.Name));
            if (figure.OnlyGrows)
                meter.CreateObservableCounter(figure.Name, Read, figure.Unit, figure.Description);
            else
                meter.CreateObservableUpDownCounter(figure.Name, Read, figure.Unit, figure.Description);
        }
        catch (Exception)
        {
            // A listener threw. The caller only wanted a name, perhaps in a static initializer that would fail for good.
        }
    }

    // A process's first meter costs several times the rest of Nomen's start. There can be no listener until the
    // assembly of meters is loaded, so it waits for that. Native code has no loading, and no such cost.
    private void Offer()
    {
        AppDomain.CurrentDomain.AssemblyLoad += OnAssemblyLoad;
        Unloading.Register(() => AppDomain.CurrentDomain.AssemblyLoad -= OnAssemblyLoad);
        if (!RuntimeFeature.IsDynamicCodeSupported || Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), HasMeters))
            Publish();
    }

    private void OnAssemblyLoad(object? sender, AssemblyLoadEventArgs loading)
    {
        if (HasMeters(loading.LoadedAssembly))
            Publish();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Publish()
    {
        if (Interlocked.Exchange(ref _isPublished, true))
            return;

        AppDomain.CurrentDomain.AssemblyLoad -= OnAssemblyLoad;
        var meter = new Meter(MeterName);
        Unloading.Register(meter.Dispose);
        var scrape = new Scrape(measure);
        foreach (Figure figure in figures())
            Add(meter, figure, scrape);
    }
}
