namespace Nomen.Table;

/// <summary>
/// An unreachable object that revives itself. It soon ages into the oldest generation, and from then on its
/// finalizer runs once per full collection: just when symbols may have died in bulk.
/// </summary>
internal sealed class IdleSweeper(WeakTable table, CancellationToken stop)
{
    ~IdleSweeper()
    {
        if (stop.IsCancellationRequested)
            return;

        table.SweepIfMostlyDead();
        GC.ReRegisterForFinalize(this);
    }

    public static void Watch(WeakTable table, CancellationToken stop) => _ = new IdleSweeper(table, stop);
}
