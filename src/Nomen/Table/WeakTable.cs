using System.Runtime.CompilerServices;
using System.Runtime.ConstrainedExecution;
using System.Runtime.Intrinsics;

namespace Nomen.Table;

/// <summary>
/// The set of living symbols, held by weak handles. Readers take no lock and write nothing; a writer holds the gate of
/// the one shard that the name's hash picks. docs/architecture.md argues why one name never has two symbols.
/// </summary>
internal sealed partial class WeakTable : CriticalFinalizerObject
{
    // Enough that writers seldom meet, and that a sweep of one shard is a short wait even among millions of names.
    private const int ShardCount = 16;

    private readonly ulong _hashMask;
    private readonly Vector128<ulong> _digestMask;
    private readonly Shard[] _shards = new Shard[ShardCount];
    private readonly List<Symbol> _immortals = [];

    // Here rather than in the shards, which saves readers a load.
    private InlineArray16<Store> _stores;

    /// <param name="hashMask">All ones, except in tests, which weaken hashes and digests to force collisions.</param>
    public WeakTable(ulong hashMask = ulong.MaxValue)
    {
        _hashMask = hashMask;
        _digestMask = NameKey.DigestMask(hashMask);
        for (int position = 0; position < ShardCount; position++)
        {
            _stores[position] = new(Shard.MinCapacity);
            _shards[position] = new(this, position);
        }
    }

    // Handles outlive an unloaded copy of Nomen unless they are freed. As a critical finalizer, this runs after
    // those of the copy's other objects, which may still use symbols.
    ~WeakTable() => ForEachShard(shard => shard.FreeAll(new(Shard.MinCapacity)));

    public ref Store StoreAt(int position) => ref _stores[position];

    /// <summary>Adds a valid name, unless another thread has just done so.</summary>
    public Symbol GetOrAdd(string name, int codePoints, bool isAscii)
    {
        Vector128<byte> key = KeyOf(name);
        ulong hash = HashOf(key);
        Shard shard = _shards[ShardOf(hash)];
        lock (shard.Gate)
            return shard.GetOrAdd(key, hash, name, codePoints, isAscii);
    }

    /// <summary>Roots a symbol for the life of the process.</summary>
    public void MakeImmortal(Symbol symbol)
    {
        lock (_immortals)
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
        List<Symbol> living = [];
        ForEachShard(shard =>
        {
            foreach (Entry entry in shard.Store.Entries)
            {
                if (entry.Symbol is { } symbol)
                    living.Add(symbol);
            }
        });
        return living;
    }

    /// <summary>Counts the living, which takes a pass over the table.</summary>
    public SymbolTableStatistics Measure()
    {
        // The immortal are counted first, so that they are all among the living.
        int immortal = _immortals.Count, live = 0, capacity = 0;
        long created = 0, bytes = (long)_immortals.Capacity * IntPtr.Size;
        ForEachShard(shard =>
        {
            live += shard.Store.CountLiving();
            capacity += shard.Store.Capacity;
            created += shard.Created;
            bytes += shard.Bytes;
        });
        return new(live, immortal, created - live, capacity, bytes + (long)live * Symbol.ObjectSize);
    }

    /// <summary>Drops the entries of collected symbols, and says how many there were.</summary>
    public int Sweep()
    {
        int dropped = 0;
        ForEachShard(shard => dropped += shard.Sweep());
        return dropped;
    }

    /// <summary>Gives memory back when a burst of names has died and no insert comes along to sweep.</summary>
    public void SweepIfMostlyDead()
    {
        foreach (Shard shard in _shards)
        {
            // This runs on the finalizer thread, which must not wait. A busy shard is swept by its writers.
            if (!shard.Gate.TryEnter())
                continue;

            try
            {
                shard.SweepIfMostlyDead();
            }
            catch (OutOfMemoryException)
            {
                // The shard is unchanged, and an exception here would end the process. The next collection tries again.
            }
            finally
            {
                shard.Gate.Exit();
            }
        }
    }

    // No thread ever holds two gates.
    private void ForEachShard(Action<Shard> work)
    {
        foreach (Shard shard in _shards)
        {
            lock (shard.Gate)
                work(shard);
        }
    }
}
