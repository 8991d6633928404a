namespace Nomen.Table;

/// <summary>Lets the instruments share one pass over the table. A listener reads each in turn, and does not say when it starts.</summary>
internal sealed class Scrape(Func<Census> measure)
{
    private const int FreshMilliseconds = 250;

    private readonly HashSet<string> _served = [];
    private Census _latest;
    private long _staleAt;

    /// <summary>The latest census, or a new one if it is old or this instrument has had it.</summary>
    public Census For(string instrument)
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
