using System.Diagnostics.Metrics;

namespace Nomen.Table;

/// <summary>Offers a table's statistics to metrics listeners. Nothing is counted until one asks.</summary>
internal static class TableMetrics
{
    public static Meter Publish(WeakTable table, string meterName)
    {
        var meter = new Meter(meterName);
        meter.CreateObservableUpDownCounter<long>("nomen.symbols.live", () => table.Measure().LiveCount, "{symbol}", "Symbols that have not been collected.");
        meter.CreateObservableUpDownCounter<long>("nomen.symbols.immortal", () => table.Measure().ImmortalCount, "{symbol}", "Symbols that are never collected.");
        meter.CreateObservableCounter("nomen.symbols.reclaimed", () => table.Measure().ReclaimedCount, "{symbol}", "Symbols collected so far.");
        meter.CreateObservableUpDownCounter("nomen.table.memory", () => table.Measure().MemoryBytes, "By", "Slots, handles and symbol objects, without the names.");
        return meter;
    }
}
