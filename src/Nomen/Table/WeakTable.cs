using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>
/// The set of living symbols, held by weak handles. Readers take no lock and write nothing; writers hold
/// <see cref="_gate"/>. docs/architecture.md argues why one name never has two symbols.
/// </summary>
/// <param name="hashMask">All ones, except in tests, which weaken the hash to force collisions.</param>
internal sealed partial class WeakTable(uint hashMask = uint.MaxValue)
{
    private readonly uint _hashMask = hashMask;
    private readonly Lock _gate = new();
    private readonly RetiredHandles _retired = new();
    private readonly List<Symbol> _immortals = [];
    private volatile Store _store = new(MinCapacity);

    // The handles allocated in the store: its entries, and the spares that follow them.
    private int _handleCount;
    private long _created;

    /// <summary>Adds a valid name, unless another thread has just done so.</summary>
    public Symbol GetOrAdd(string name, int codePoints, bool isAscii)
    {
        uint hash = HashOf(name) & _hashMask;
        lock (_gate)
        {
            Store store = _store;
            WeakGCHandle<Symbol> handle = default;
            for (int index = Store.Home(hash, store.Slots); store.Slots[index] != 0; index = Store.Next(index, store.Slots))
            {
                uint entry = store.Slots[index] ^ store.Tag(hash);
                if (entry >= store.Count || store.Hashes[entry] != hash)
                    continue;

                // A name that keeps dying and coming back takes over its old entry, rather than leaving a trail.
                if (!store.Handles[entry].TryGetTarget(out Symbol? existing))
                    handle = store.Handles[entry];
                else if (existing.Name == name)
                    return existing;
            }

            var symbol = new Symbol(new(name, _created + 1, codePoints, isAscii));
            if (!handle.IsAllocated)
                handle = AppendEntry(hash);

            // The target is set last. Nobody can hold the symbol before it is both complete and findable.
            _created++;
            Volatile.WriteBarrier();
            handle.SetTarget(symbol);
            return symbol;
        }
    }

    /// <summary>Roots a symbol of this table for the life of the process.</summary>
    public void MakeImmortal(Symbol symbol)
    {
        lock (_gate)
        {
            if (symbol.IsImmortal)
                return;

            _immortals.Add(symbol);
            symbol.MarkImmortal();
        }
    }

    /// <summary>The symbols that have not been collected.</summary>
    public List<Symbol> Snapshot()
    {
        lock (_gate)
        {
            var living = new List<Symbol>(_store.Count);
            foreach (var handle in _store.Handles.AsSpan(0, _store.Count))
            {
                if (handle.TryGetTarget(out Symbol? symbol))
                    living.Add(symbol);
            }

            return living;
        }
    }

    /// <summary>Counts the living, which takes a pass over the table.</summary>
    public SymbolTableStatistics Measure()
    {
        lock (_gate)
        {
            int live = _store.CountLiving();
            long pointers = _handleCount + 2L * _retired.Count + _immortals.Capacity;
            long bytes = _store.Bytes + pointers * IntPtr.Size + (long)live * Symbol.ObjectSize;
            return new SymbolTableStatistics(live, _immortals.Count, _created - live, _store.Handles.Length, bytes);
        }
    }

    private WeakGCHandle<Symbol> AppendEntry(uint hash)
    {
        // Inserting threads do the sweeping, so producers cannot outrun it.
        if (_store.Count == _store.Handles.Length)
            Rebuild();

        Store store = _store;
        ref var handle = ref store.Handles[store.Count];
        if (!handle.IsAllocated)
        {
            // Without resurrection tracking, a symbol held only by an object awaiting finalization would get a twin.
            handle = new WeakGCHandle<Symbol>(null!, trackResurrection: true);
            _handleCount++;
        }

        store.Append(hash);
        return handle;
    }
}
