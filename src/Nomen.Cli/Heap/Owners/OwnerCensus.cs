using System.Runtime.InteropServices;
using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Objects;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Gives each string to one of the places that hold it, and counts its copies there.</summary>
internal sealed class OwnerCensus(LiveHeap heap, bool showValues)
{
    public const int MaxValues = 1_000_000;

    private const int MaxOtherHolders = 16;

    private readonly Places _places = new(showKeys: showValues);
    private readonly List<Account> _accounts = [];
    private readonly List<Holder> _holders = [];
    private OwnerWalk? _walk;
    private Holder[] _byNumber = [];
    private int _heldValues;
    private long _countedBytes;

    public DumpMemory Memory { get; } = new(heap.Dump);

    public Fixes Fixes { get; } = new();

    public IReadOnlyList<Account> Accounts => _accounts;

    public Dictionary<Place, SymbolAccount> Symbols { get; } = [];

    /// <summary>The size of the objects and the strings that were read so far.</summary>
    public long Done => (_walk?.Done ?? 0) + _countedBytes;

    public void Run(ReferenceSpool spool)
    {
        _walk = new(heap, Memory, _places, spool);
        _walk.Run();
        _places.FoldRareKeys();

        Dictionary<Place, Holder> holders = _places.All.Where(place => place.FoldedInto is null).ToDictionary(place => place, HolderOf);
        _byNumber = [.. _places.All.Select(place => holders[place.Final])];
        spool.Drain(Count);
    }

    // The attribute comes first, as a library's second reference is mostly a copy of what the property returned.
    // Among equals, the longer path says more.
    private Holder HolderOf(Place place)
    {
        Edit? edit = place.References > 0 ? Fixes.For(place) : null;
        int kind = Fixes.TakesAttribute(place) ? 3 : edit is not null ? 2 : place.Start is not null ? 1 : 0;
        return new(place, CanShare: edit is not null, Rank: (kind * 100) + place.Depth);
    }

    private void Count(ulong address, ReadOnlySpan<References> references)
    {
        if (!heap.HasString(address))
        {
            CountSymbol(references);
            return;
        }

        Holder owner = _byNumber[references[0].Holder];
        long times = references[0].Times;
        bool isKeptByLibrary = false;
        if (references.Length > 1)
        {
            (owner, times) = OwnerAmong(references);
            isKeptByLibrary = owner.CanShare && !Fixes.TakesAttribute(owner.Place) && _holders.Exists(holder => !holder.CanShare);
        }

        Account account = isKeptByLibrary ? owner.Kept ??= Open(owner.Place, true) : owner.Free ??= Open(owner.Place, false);
        ulong hash = Memory.HashOf(address, out int length);
        _countedBytes += HeapCost.OfString(length);
        if (account.Tally.Add(hash, address, length, times))
            KeepWithinCaps(account.Tally);

        if (references.Length > 1)
            NoteOtherHolders(account, HeapCost.OfString(length));
    }

    private (Holder Owner, long Times) OwnerAmong(ReadOnlySpan<References> references)
    {
        _holders.Clear();
        Holder owner = _byNumber[references[0].Holder];
        long times = 0;
        foreach (References each in references)
        {
            Holder holder = _byNumber[each.Holder];
            _holders.Add(holder);
            if (holder.Rank > owner.Rank)
                (owner, times) = (holder, 0);

            times += ReferenceEquals(holder, owner) ? each.Times : 0;
        }

        return (owner, times);
    }

    private void NoteOtherHolders(Account account, long bytes)
    {
        foreach (Holder holder in _holders)
        {
            bool hasRoom = account.OtherHolders.Count < MaxOtherHolders || account.OtherHolders.ContainsKey(holder.Place);
            if (holder.Place != account.Place && hasRoom)
                CollectionsMarshal.GetValueRefOrAddDefault(account.OtherHolders, holder.Place, out _) += bytes;
        }
    }

    private void CountSymbol(ReadOnlySpan<References> references)
    {
        bool repeats = false;
        foreach (References each in references)
            repeats |= each.Times > 1;

        foreach (References each in references)
        {
            SymbolAccount account = CollectionsMarshal.GetValueRefOrAddDefault(Symbols, _byNumber[each.Holder].Place, out _) ??= new();
            account.Symbols++;
            account.Unrepeated += repeats ? 0 : 1;
        }
    }

    private Account Open(Place place, bool isKeptByLibrary)
    {
        _accounts.Add(new(place, isKeptByLibrary));
        return _accounts[^1];
    }

    private void KeepWithinCaps(RepeatTally grown)
    {
        _heldValues++;
        if (grown.HeldValues > RepeatTally.MaxValues)
            Thin(grown);

        if (_heldValues <= MaxValues)
            return;

        // All the large ones at once, so that many small places do not cost a search for each value.
        long mean = _heldValues / _accounts.Count;
        foreach (Account account in _accounts.Where(account => account.Tally.HeldValues >= mean))
            Thin(account.Tally);
    }

    private void Thin(RepeatTally tally)
    {
        _heldValues -= tally.HeldValues;
        tally.Thin();
        _heldValues += tally.HeldValues;
    }

    private sealed record Holder(Place Place, bool CanShare, int Rank)
    {
        public Account? Free { get; set; }

        public Account? Kept { get; set; }
    }
}
