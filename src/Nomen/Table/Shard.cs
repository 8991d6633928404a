using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Nomen.Table;

/// <summary>The writers' side of one part of the table. Every member but the gate is for whoever holds the gate.</summary>
/// <remarks>
/// Growing, shrinking and sweeping are one operation: copy the living into a new store of the right size. Inserting
/// threads do it themselves, so they cannot outrun it.
/// </remarks>
internal sealed class Shard(WeakTable table, int position)
{
    public const int MinCapacity = 4;

    // Handles from one burst are neighbours in memory, and threads seldom meet in the runtime's one allocator.
    private const int HandlesAtOnce = 128;

    private readonly RetiredHandles _retired = new();

    // Empty handles: new ones, and those of collected symbols.
    private List<WeakGCHandle<Symbol>> _spares = [];

    public Lock Gate { get; } = new();

    /// <summary>The symbols that were ever made here.</summary>
    public long Created { get; private set; }

    public Store Store => table.StoreAt(position);

    /// <summary>What the arrays and the handles take.</summary>
    public long Bytes => Store.Bytes + (Store.Count + 2L * (_spares.Count + _retired.Count)) * IntPtr.Size;

    /// <summary>Adds a valid name, unless another thread has just done so.</summary>
    public Symbol GetOrAdd(Vector128<byte> key, ulong hash, string name, int codePoints, bool isAscii)
    {
        // A name that keeps dying and coming back takes over its old entry, rather than leaving a trail.
        if (Store.Search(key, hash, name, out WeakGCHandle<Symbol> handle) is { } existing)
            return existing;

        var symbol = new Symbol(new(name, Ids.Next(), codePoints, isAscii));
        if (!handle.IsAllocated)
        {
            if (Store.Count == Store.Capacity)
                Sweep();

            handle = TakeHandle();
            Store.Append(new(key, handle), hash);
        }

        // The target is set last. Nobody can hold the symbol before it is both complete and findable.
        Created++;
        Volatile.WriteBarrier();
        handle.SetTarget(symbol);
        return symbol;
    }

    /// <summary>Drops the entries of collected symbols, and says how many there were.</summary>
    /// <remarks>Everything is allocated before anything is changed, so running out of memory leaves the shard whole.</remarks>
    public int Sweep()
    {
        _retired.FreeUnreachable();
        Store old = Store;
        var store = new Store(CapacityFor(old.CountLiving()));

        // An entry goes because its own handle is empty, never by name: a name that died and came back stays.
        List<WeakGCHandle<Symbol>> empty = [.. _spares];
        foreach (ref readonly Entry entry in old.Entries)
        {
            if (entry.Symbol is null)
                empty.Add(entry.Handle);
            else
                store.Append(entry, table.HashOf(entry.Key));
        }

        int wanted = Math.Min(empty.Count, store.Capacity - store.Count);
        List<WeakGCHandle<Symbol>> spares = empty[..wanted];
        _retired.Add(old, surplus: empty[wanted..]);

        // The store is replaced before any of its handles is recycled, which a reader's last check relies on.
        Volatile.Write(ref table.StoreAt(position), store);
        _spares = spares;
        return old.Count - store.Count;
    }

    public void SweepIfMostlyDead()
    {
        _retired.FreeUnreachable();

        // A sample of a few hundred entries is enough to tell.
        int stride = Store.Count / 256 | 1;
        if (CapacityFor(Store.CountLiving(stride) * stride) < Store.Capacity / 2)
            Sweep();
    }

    /// <summary>Frees every handle, once nothing can reach the table. A straggling finalizer then finds it empty.</summary>
    public void FreeAll(Store empty)
    {
        Store last = Interlocked.Exchange(ref table.StoreAt(position), empty);
        foreach (Entry entry in last.Entries)
            entry.Handle.Dispose();

        _spares.ForEach(handle => handle.Dispose());
        _spares.Clear();
        _retired.FreeAll();
    }

    // Room for nearly as many again, so each sweep is paid for by the inserts before it.
    private static int CapacityFor(int living) => Math.Max(MinCapacity, checked(living + (living - living / 8)));

    private WeakGCHandle<Symbol> TakeHandle()
    {
        if (_spares.Count == 0)
            AllocateSpares(Math.Min(HandlesAtOnce, Store.Capacity - Store.Count));

        WeakGCHandle<Symbol> spare = _spares[^1];
        _spares.RemoveAt(_spares.Count - 1);
        return spare;
    }

    private void AllocateSpares(int count)
    {
        _spares.EnsureCapacity(count);

        // Without resurrection tracking, a symbol held only by an object awaiting finalization would get a twin.
        while (_spares.Count < count)
            _spares.Add(new(null!, trackResurrection: true));
    }
}
