using System.Runtime.Loader;

namespace Nomen.Table;

/// <summary>Sets up the process's table with its upkeep.</summary>
internal static class SharedTable
{
    public static WeakTable Create()
    {
        var table = new WeakTable();
        var stopSweeping = new CancellationTokenSource();
        IdleSweeper.Watch(table, stopSweeping.Token);
        OnUnloading(stopSweeping.Cancel);
        return table;
    }

    /// <summary>Undoes something that would keep a copy of Nomen in a collectible load context from ever unloading.</summary>
    public static void OnUnloading(Action undo)
    {
        if (typeof(SharedTable).Assembly.IsCollectible)
            AssemblyLoadContext.GetLoadContext(typeof(SharedTable).Assembly)!.Unloading += _ => undo();
    }
}
