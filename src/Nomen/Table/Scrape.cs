namespace Nomen.Table;

/// <summary>Lets the instruments share one pass over the table. A listener reads each in turn, and does not say when it starts.</summary>
internal sealed class Scrape(Func<SymbolTableStatistics> measure)
{
    private const int FreshMilliseconds = 250;

    private readonly HashSet<string> _served = [];
    private SymbolTableStatistics _latest;
    private long _staleAt;

    /// <summary>The latest statistics, or new ones if they are old or this instrument has had them.</summary>
    public SymbolTableStatistics For(string instrument)
    {
        lock (_served)
        {
            if (_served.Contains(instrument) || Environment.TickCount64 >= _staleAt)
            {
                _latest = measure();
                _staleAt = Environment.TickCount64 + FreshMilliseconds;
                _served.Clear();
            }

            _served.Add(instrument);
            return _latest;
        }
    }
}
