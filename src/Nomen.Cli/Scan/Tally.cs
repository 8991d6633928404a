using System.Text;
using Nomen.Cli.Input;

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
    private Tally? _absorbedBy;

    // The values that SymbolBytes has been charged for.
    private long _charged;

    /// <summary>Sets this tally's values apart from those of others in a <see cref="RepeatCounter"/>.</summary>
    public int Seed { get; } = Random.Shared.Next();

    /// <summary>This tally, or the one that has taken it over.</summary>
    public Tally Successor => _absorbedBy?.Successor ?? this;

    public long Count { get; private set; }

    public bool IsCapped => _moreThan is not null;

    /// <summary>The number of different values; when capped, there are more than this.</summary>
    public long Distinct => _moreThan ?? _counts.Count;

    /// <summary>The different values, or when capped, those that are still counted.</summary>
    public IEnumerable<Symbol> Held => _counts.Keys;

    public long StringBytes { get; private set; }

    public long SymbolBytes { get; private set; }

    public long SharedBytes => SymbolBytes - (_charged * Symbol.ObjectSize);

    /// <summary>What shared strings would save, with their table counted, if the values are text.</summary>
    public long SavedBySharedStrings => Kinds.Broad() == TextKind.Text ? Math.Max(0, StringBytes - SharedBytes) : 0;

    /// <summary>Whether shared strings are worth an attribute: wherever symbols are, and where they save a fifth.</summary>
    public bool AdvisesSharedStrings => AdvisesSymbol || (SavedBySharedStrings > 0 && SavedBySharedStrings >= StringBytes / 5);

    /// <summary>What the values that this tally holds cost the scan itself.</summary>
    public long HeldBytes { get; private set; }

    /// <summary>What the values stand for. Once one is plain text, no more are looked at.</summary>
    public TextKind Kinds { get; private set; }

    /// <summary>Whether the values are text that repeats, and symbols would take less memory.</summary>
    public bool AdvisesSymbol => IsSharable && SymbolBytes < StringBytes && Count >= 2 * Distinct;

    /// <summary>What one string for each value would save with no table, where that is a fifth or more and symbols are not advised.</summary>
    public long SavedBySharing
    {
        get
        {
            long saved = StringBytes - (SymbolBytes - (Distinct * HeapCost.SymbolOverhead));
            return IsSharable && !IsCapped && !AdvisesSymbol && saved >= StringBytes / 5 ? saved : 0;
        }
    }

    private bool IsSharable => !HasOverlongValue && Kinds.Broad() == TextKind.Text;

    // A field of ids keeps no value once it is capped, and then needs no lookups.
    private bool MayHold => !IsCapped || _counts.Count > 0;

    private bool HasOverlongValue { get; set; }

    /// <returns>The value's symbol, if it had been counted before.</returns>
    public Symbol? Add(ReadOnlySpan<byte> utf8)
    {
        if (MayHold && (IsCapped ? Symbol.TryGet(utf8, out Symbol? symbol) : Symbol.TryParse(utf8, null, out symbol)))
            return Add(symbol, 1) ? symbol : null;

        if (Kinds.HasFlag(TextKind.Text))
            AddUnheld(Encoding.UTF8.GetCharCount(utf8));
        else
            Add(Encoding.UTF8.GetString(utf8));

        return null;
    }

    public void Add(ReadOnlySpan<char> text)
    {
        if (MayHold && (IsCapped ? Symbol.TryGet(text, out Symbol? symbol) : Symbol.TryParse(text, null, out symbol)))
        {
            Add(symbol, 1);
        }
        else
        {
            Classify(text);
            AddUnheld(text.Length);
        }
    }

    /// <returns>Whether it had been counted before.</returns>
    public bool Add(Symbol symbol, long times)
    {
        Count += times;
        StringBytes += times * HeapCost.OfString(symbol.Name.Length);
        return Remember(symbol, times);
    }

    /// <summary>Takes over all that another tally has counted.</summary>
    public void Absorb(Tally other)
    {
        other._absorbedBy = this;
        Count += other.Count;
        StringBytes += other.StringBytes;

        // The values that it holds are charged below, and only if they are new here.
        SymbolBytes += other.SymbolBytes - other.HeldBytes;
        _charged += other._charged - other._counts.Count;
        var (counts, moreThan) = (other._counts, other._moreThan);
        other.Hold([]);
        foreach (var (symbol, times) in counts)
            Remember(symbol, times);

        Kinds |= other.Kinds;
        HasOverlongValue |= other.HasOverlongValue;
        if (moreThan is { } bound)
            _moreThan = Math.Max(bound, _moreThan ?? (_counts.Count - 1));
    }

    public IEnumerable<KeyValuePair<Symbol, long>> Commonest(int count) =>
        _counts.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key.Name, StringComparer.Ordinal).Take(count);

    /// <summary>Stops counting different values, and lets go of all but the commoner half of those that repeated.</summary>
    public void Cap()
    {
        _moreThan ??= _counts.Count - 1;
        Hold(new(_counts.Where(pair => pair.Value > 1).OrderByDescending(pair => pair.Value).Take(_counts.Count / 2)));
    }

    private bool Remember(Symbol symbol, long times)
    {
        bool known = false;
        if (!IsCapped || _counts.ContainsKey(symbol))
            _counts.GetOrAddRef(symbol, out known) += times;

        if (!known)
            ChargeFor(symbol);

        return known;
    }

    private void Classify(ReadOnlySpan<char> text) => Kinds |= Kinds.HasFlag(TextKind.Text) ? TextKind.None : TextKinds.Of(text);

    private void ChargeFor(Symbol symbol)
    {
        Classify(symbol.Name);
        long bytes = HeapCost.OfSymbol(symbol.Name.Length);
        SymbolBytes += bytes;
        _charged++;
        if (IsCapped)
            return;

        HeldBytes += bytes;
        budget.Change(this, bytes);
        if (_counts.Count > MaxDistinct)
            Cap();

        budget.Enforce();
    }

    private void AddUnheld(int chars)
    {
        _moreThan ??= _counts.Count;
        HasOverlongValue |= chars > SymbolTable.MaxNameLength;
        Count++;
        StringBytes += HeapCost.OfString(chars);
        SymbolBytes += HeapCost.OfSymbol(chars);
        _charged++;
    }

    private void Hold(SymbolMap<long> counts)
    {
        long before = HeldBytes;
        _counts = counts;
        HeldBytes = counts.Sum(pair => HeapCost.OfSymbol(pair.Key.Name.Length));
        budget.Change(this, HeldBytes - before);
    }
}
