namespace Nomen.Table;

/// <summary>
/// An unreachable object that revives itself. It soon ages into the oldest generation, and from then on its
/// finalizer runs once per full collection: just when names may have died in bulk.
/// </summary>
internal sealed class IdleSweeper(Action sweep)
{
    ~IdleSweeper()
    {
        if (Unloading.HasBegun())
            return;

        sweep();
        GC.ReRegisterForFinalize(this);
    }

    /// <summary>Makes a table for the life of the process, or of this copy of Nomen.</summary>
    public static WeakTable<THeld> NewTable<THeld>() where THeld : struct, IHeld
    {
        var table = new WeakTable<THeld>();
        _ = new IdleSweeper(table.SweepIfMostlyDead);
        return table;
    }
}
