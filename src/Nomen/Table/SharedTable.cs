using System.Runtime.Loader;

namespace Nomen.Table;

/// <summary>Sets up the process's table with its upkeep and its metrics.</summary>
internal static class SharedTable
{
    public static WeakTable Create(string meterName)
    {
        var table = new WeakTable();
        var meter = TableMetrics.Publish(table, meterName);
        var stopSweeping = new CancellationTokenSource();
        IdleSweeper.Watch(table, stopSweeping.Token);

        // Either of the two would keep a copy of Nomen in a collectible load context from ever unloading.
        if (AssemblyLoadContext.GetLoadContext(typeof(SharedTable).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += _ =>
            {
                meter.Dispose();
                stopSweeping.Cancel();
            };
        }

        return table;
    }
}
