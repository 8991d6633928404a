using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Turns the accounts into rows: those with a fix, those that no fix reaches, and a sum of what is too small.</summary>
internal sealed class Advice
{
    public const long LeastSaving = 20_000;

    // A saving is worth a row from a thousandth of the heap on. Another holder or a cost is worth a remark from a tenth of it.
    private const int LeastShareOfHeap = 1_000, Noticeable = 10, CommonestShown = 5;

    private readonly OwnerCensus _census;
    private readonly bool _showValues;
    private readonly Dictionary<string, (long Saved, long Cost)> _byProperty;

    public Advice(OwnerCensus census, long heapBytes, bool showValues)
    {
        (_census, _showValues) = (census, showValues);
        Entry[] entries = [.. census.Accounts.Select(account => new Entry(account, account.Tally.SavedBytes, EditOf(account)))];
        _byProperty = entries
            .Where(entry => Fixes.TakesAttribute(entry.Account.Place))
            .GroupBy(entry => entry.Account.Place.Origin!.Property!)
            .ToDictionary(all => all.Key, all => (all.Sum(each => each.Saved), all.Sum(CostOfUnique)));

        long least = Math.Max(LeastSaving, heapBytes / LeastShareOfHeap);
        Owners = Rows(entries.Where(entry => entry.Edit is not null), least);
        OutOfReach = Rows(entries.Where(entry => entry.Edit is null), least);
        SavedBytes = entries.Where(entry => entry.Edit is not null).Sum(entry => entry.Saved);
        OutOfReachBytes = entries.Where(entry => entry.Edit is null).Sum(entry => entry.Saved);
        Picture = PictureNode.Of(
            from entry in entries
            select (entry.Account.Place, entry.Account.Tally.StringBytes, entry.Edit is null ? 0 : entry.Saved));
    }

    public OwnerReport[] Owners { get; }

    public OwnerReport[] OutOfReach { get; }

    public long SavedBytes { get; }

    public long OutOfReachBytes { get; }

    public PictureNode Picture { get; }

    private static long CostOfUnique(Entry entry) => entry.Account.Tally.Unique * HeapCost.SharedOverhead;

    private static bool IsNoticeable(KeyValuePair<Place, long> other, Account account) =>
        other.Value * Noticeable > account.Tally.StringBytes;

    private Edit? EditOf(Account account) => account.IsKeptByLibrary ? null : _census.Fixes.For(account.Place);

    // Small columns of one member are one row, as one call shares them all.
    private OwnerReport[] Rows(IEnumerable<Entry> entries, long least)
    {
        ILookup<bool, Entry> bySize = entries.Where(entry => entry.Saved > 0).ToLookup(entry => entry.Saved >= least);
        IEnumerable<OwnerReport> joined =
            from entry in bySize[false]
            where entry.Account.Place.Start is not null && !Fixes.TakesAttribute(entry.Account.Place)
            group entry by entry.Account.Place.Start into small
            where small.Sum(entry => entry.Saved) >= least
            select RowOf($"{small.Key!.Path}[…]", [.. small]);

        IEnumerable<OwnerReport> rows = bySize[true].Select(entry => RowOf(entry.Account.Place.Path, [entry])).Concat(joined);
        return [.. rows.OrderByDescending(row => row.SavedBytes).ThenBy(row => row.Path, StringComparer.Ordinal)];
    }

    private OwnerReport RowOf(string path, Entry[] entries)
    {
        var (largest, _, edit) = entries.MaxBy(entry => entry.Saved)!;
        RepeatTally[] tallies = [.. entries.Select(entry => entry.Account.Tally)];
        IEnumerable<Repeat> commonest = largest.Tally.Commonest(_showValues ? CommonestShown : 0);
        return new(
            path,
            SavedBytes: entries.Sum(entry => entry.Saved),
            Fix: edit is null ? null : Fixes.TakesAttribute(largest.Place) ? OwnerReport.Attribute : OwnerReport.ShareAll,
            edit,
            Count: tallies.Sum(tally => tally.References),
            Objects: tallies.Sum(tally => tally.Objects),
            Distinct: tallies.Sum(tally => tally.Distinct),
            Capped: tallies.Any(tally => tally.Level > 0),
            StringBytes: tallies.Sum(tally => tally.StringBytes),
            Commonest: [.. commonest.Select(value => new CommonValue(_census.Memory.Shown(value.Address), value.Copies))],
            AlsoHeldBy: [.. OtherHoldersOf(largest, edit)],
            UniqueValues: UniqueValuesOf(largest));
    }

    // A library's reference to a property's string is folded into the row, and so is one that the same call reaches.
    private IEnumerable<OtherHolder> OtherHoldersOf(Account account, Edit? edit) =>
        from other in account.OtherHolders
        where IsNoticeable(other, account)
        let itsEdit = _census.Fixes.For(other.Key)
        where account.IsKeptByLibrary ? itsEdit is null : edit is not null && itsEdit is not null && itsEdit != edit
        orderby other.Value descending, other.Key.Number
        select new OtherHolder(other.Key.Path, other.Value, itsEdit);

    // The attribute puts every value in the table, also those of other types that inherit the property. ShareAll does not.
    private UniqueValues? UniqueValuesOf(Account account)
    {
        if (account.Place.Origin?.Property is not { } property)
            return null;

        var (saved, cost) = _byProperty[property];
        if (cost * Noticeable <= saved)
            return null;

        bool isKeptByLibrary = account.OtherHolders.Any(other => IsNoticeable(other, account) && _census.Fixes.For(other.Key) is null);
        return new(cost / HeapCost.SharedOverhead, cost, isKeptByLibrary ? null : _census.Fixes.ShareAllFor(account.Place));
    }

    private sealed record Entry(Account Account, long Saved, Edit? Edit);
}
