using System.Diagnostics.Metrics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Nomen.Table;

/// <summary>Offers the table's statistics to metrics listeners. Nothing is counted until one asks.</summary>
/// <remarks>
/// Listeners are called while an instrument is made, and may use symbols. So this never runs in the table's static
/// initializer or under one of its locks.
/// </remarks>
internal static class TableMetrics
{
    private static bool _isOffered, _isPublished;

    public static void EnsureOffered()
    {
        if (!_isOffered && !Interlocked.Exchange(ref _isOffered, true))
            Offer();
    }

    // A process's first meter costs several times the rest of Nomen's start. There can be no listener until the
    // assembly of meters is loaded, so it waits for that. Native code has no loading, and no such cost.
    private static void Offer()
    {
        AppDomain.CurrentDomain.AssemblyLoad += OnAssemblyLoad;
        Unloading.Register(() => AppDomain.CurrentDomain.AssemblyLoad -= OnAssemblyLoad);
        if (!RuntimeFeature.IsDynamicCodeSupported || Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), HasMeters))
            Publish();
    }

    private static bool HasMeters(Assembly assembly) =>
        assembly.FullName?.StartsWith("System.Diagnostics.DiagnosticSource,", StringComparison.Ordinal) == true;

    private static void OnAssemblyLoad(object? sender, AssemblyLoadEventArgs loading)
    {
        if (HasMeters(loading.LoadedAssembly))
            Publish();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Publish()
    {
        if (Interlocked.Exchange(ref _isPublished, true))
            return;

        AppDomain.CurrentDomain.AssemblyLoad -= OnAssemblyLoad;
        var meter = new Meter(SymbolTable.MeterName);
        Unloading.Register(meter.Dispose);
        var scrape = new Scrape(SymbolTable.GetStatistics);
        Add(meter.CreateObservableUpDownCounter, "nomen.symbols.live", each => each.LiveCount, "{symbol}", "Symbols that have not been collected.");
        Add(meter.CreateObservableUpDownCounter, "nomen.symbols.immortal", each => each.ImmortalCount, "{symbol}", "Symbols that are never collected.");
        Add(meter.CreateObservableCounter, "nomen.symbols.reclaimed", each => each.ReclaimedCount, "{symbol}", "Symbols collected so far.");
        Add(meter.CreateObservableUpDownCounter, "nomen.table.memory", each => each.MemoryBytes, "By", "Slots, handles and symbol objects, without the names.");

        void Add(Func<string, Func<long>, string, string, Instrument> create, string name, Func<SymbolTableStatistics, long> read, string unit, string description)
        {
            try
            {
                create(name, () => read(scrape.For(name)), unit, description);
            }
            catch (Exception)
            {
                // A listener threw. The caller only wanted a symbol, perhaps in a static initializer that would fail for good.
            }
        }
    }
}
