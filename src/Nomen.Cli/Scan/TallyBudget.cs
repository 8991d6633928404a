namespace Nomen.Cli.Scan;

/// <summary>Bounds the values that all tallies hold together. The largest give way, so small fields stay exact.</summary>
internal sealed class TallyBudget(long limit = TallyBudget.DefaultLimit)
{
    public const long DefaultLimit = 64 << 20;

    private readonly HashSet<Tally> _holders = [];
    private long _held;

    public void Change(Tally tally, long bytes)
    {
        _held += bytes;
        _ = tally.HeldBytes > 0 ? _holders.Add(tally) : _holders.Remove(tally);
    }

    public void Enforce()
    {
        if (_held <= limit)
            return;

        // Freeing a quarter at a time keeps the sorting rare.
        long goal = limit / 4 * 3;
        while (_held > goal)
        {
            foreach (Tally tally in _holders.OrderByDescending(tally => tally.HeldBytes).ToList().TakeWhile(_ => _held > goal))
                tally.Cap();
        }
    }
}
