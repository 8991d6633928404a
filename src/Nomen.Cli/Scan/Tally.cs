using System.Text;

namespace Nomen.Cli.Scan;

/// <summary>Counts the text values of one field.</summary>
/// <remarks>
/// Once it is capped, a tally interns nothing more. It goes on counting the values that it kept, and charges every
/// other as a new symbol, so <see cref="SymbolBytes"/> becomes an upper bound.
/// </remarks>
internal sealed class Tally(TallyBudget budget)
{
    public const int MaxDistinct = 100_000;

    private SymbolMap<long> _counts = [];
    private long? _moreThan;

    public long Count { get; private set; }

    public bool IsCapped => _moreThan is not null;

    /// <summary>The number of different values; when capped, there are more than this.</summary>
    public long Distinct => _moreThan ?? _counts.Count;

    public long StringBytes { get; private set; }

    public long SymbolBytes { get; private set; }

    /// <summary>What the values that this tally holds cost the scan itself.</summary>
    public long HeldBytes { get; private set; }

    /// <summary>Whether the values repeat, and symbols would take less memory.</summary>
    public bool AdvisesSymbol => !HasOverlongValue && SymbolBytes < StringBytes && Count >= 2 * Distinct;

    // A field of ids keeps no value once it is capped, and then needs no lookups.
    private bool MayHold => !IsCapped || _counts.Count > 0;

    private bool HasOverlongValue { get; set; }

    public void Add(ReadOnlySpan<byte> utf8)
    {
        if (MayHold && (IsCapped ? Symbol.TryGet(utf8, out Symbol? symbol) : Symbol.TryParse(utf8, null, out symbol)))
            Add(symbol, 1);
        else
            AddUnheld(Encoding.UTF8.GetCharCount(utf8));
    }

    public void Add(ReadOnlySpan<char> text)
    {
        if (MayHold && (IsCapped ? Symbol.TryGet(text, out Symbol? symbol) : Symbol.TryParse(text, null, out symbol)))
            Add(symbol, 1);
        else
            AddUnheld(text.Length);
    }

    public void Add(Symbol symbol, long times)
    {
        Count += times;
        StringBytes += times * HeapCost.OfString(symbol.Name.Length);
        Remember(symbol, times);
    }

    /// <summary>Takes over all that another tally has counted.</summary>
    public void Absorb(Tally other)
    {
        Count += other.Count;
        StringBytes += other.StringBytes;

        // The values that it holds are charged below, and only if they are new here.
        SymbolBytes += other.SymbolBytes - other.HeldBytes;
        var (counts, moreThan) = (other._counts, other._moreThan);
        other.Hold([]);
        foreach (var (symbol, times) in counts)
            Remember(symbol, times);

        HasOverlongValue |= other.HasOverlongValue;
        if (moreThan is { } bound)
            _moreThan = Math.Max(bound, _moreThan ?? _counts.Count - 1);
    }

    public IEnumerable<KeyValuePair<Symbol, long>> Commonest(int count) =>
        _counts.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key.Name, StringComparer.Ordinal).Take(count);

    /// <summary>Stops counting different values, and lets go of all but the commoner half of those that repeated.</summary>
    public void Cap()
    {
        _moreThan ??= _counts.Count - 1;
        Hold(new(_counts.Where(pair => pair.Value > 1).OrderByDescending(pair => pair.Value).Take(_counts.Count / 2)));
    }

    private void Remember(Symbol symbol, long times)
    {
        bool known = false;
        if (!IsCapped || _counts.ContainsKey(symbol))
            _counts.GetOrAddRef(symbol, out known) += times;

        if (!known)
            ChargeFor(symbol);
    }

    private void ChargeFor(Symbol symbol)
    {
        long bytes = HeapCost.OfSymbol(symbol.Name.Length);
        SymbolBytes += bytes;
        if (IsCapped)
            return;

        HeldBytes += bytes;
        budget.Change(this, bytes);
        if (_counts.Count > MaxDistinct)
        {
            Cap();
            CloseRanks();
        }

        budget.Enforce();
    }

    // The values just let go lie between those still in use, in the heap and in the table, and make every later lookup
    // miss the cache. Collecting them now saves a tenth of a long scan, unless a whole file is in memory too.
    private static void CloseRanks()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > 4 * TallyBudget.DefaultLimit)
            return;

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        SymbolTable.Sweep();
    }

    private void AddUnheld(int chars)
    {
        _moreThan ??= _counts.Count;
        HasOverlongValue |= chars > SymbolTable.MaxNameLength;
        Count++;
        StringBytes += HeapCost.OfString(chars);
        SymbolBytes += HeapCost.OfSymbol(chars);
    }

    private void Hold(SymbolMap<long> counts)
    {
        long before = HeldBytes;
        _counts = counts;
        HeldBytes = counts.Sum(pair => HeapCost.OfSymbol(pair.Key.Name.Length));
        budget.Change(this, HeldBytes - before);
    }
}
