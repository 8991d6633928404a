using System.Runtime.ConstrainedExecution;
using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>What a table holds at one moment.</summary>
/// <param name="Living">The objects that have not been collected.</param>
/// <param name="Reclaimed">Those that have.</param>
/// <param name="Capacity">The entries that there is room for.</param>
/// <param name="Bytes">What the arrays and the handles take.</param>
internal readonly record struct Census(int Living, long Reclaimed, int Capacity, long Bytes);

/// <summary>
/// A set of named objects, held by weak handles. Readers take no lock and write nothing; writers take turns.
/// docs/architecture.md argues why one name never has two objects.
/// </summary>
/// <remarks>
/// Growing, shrinking and sweeping are one operation: copy the living into a new store of the right size. Inserting
/// threads do it themselves, so they cannot outrun it.
/// </remarks>
internal sealed partial class WeakTable<THeld>(ulong spread = Hasher.Golden) : CriticalFinalizerObject where THeld : struct, IHeld
{
    private const int MinCapacity = 256;

    private readonly Hasher _hasher = new(spread);
    private readonly Lock _gate = new();
    private readonly RetiredHandles _retired = new();
    private Store _store = new(MinCapacity);
    private long _created;
    private bool _wasReprieved;

    // Handles outlive an unloaded copy of Nomen unless they are freed. The finalizers of the copy's other objects
    // run before this critical one, and may have queued work that uses the table, so it waits for another collection.
    ~WeakTable()
    {
        if (!Interlocked.Exchange(ref _wasReprieved, true))
        {
            GC.ReRegisterForFinalize(this);
            return;
        }

        lock (_gate)
        {
            foreach (WeakGCHandle<object> handle in Interlocked.Exchange(ref _store, new(MinCapacity)).Handles)
                handle.Dispose();

            _retired.FreeAll();
        }
    }

    /// <summary>Adds a name, unless another thread has just done so.</summary>
    public object GetOrAdd(string name)
    {
        NameKey key = _hasher.KeyOf(name);
        ulong hash = _hasher.Of(key);
        lock (_gate)
        {
            // A name that keeps dying and coming back takes over its old entry, rather than leaving a trail.
            if (_store.Search<THeld>(key, hash, name, out WeakGCHandle<object> handle) is { } existing)
                return existing;

            if (!handle.IsAllocated && _store.Count == _store.Capacity)
                Rebuild();

            object created = THeld.Create(name, _created + 1);
            if (handle.IsAllocated)
            {
                // No slot is written to publish this object, so it must be complete before the handle has it.
                Interlocked.MemoryBarrier();
                handle.SetTarget(created);
            }
            else
            {
                // Without resurrection tracking, an object held only by one that awaits finalization would get a twin.
                _store.Append(key, hash, new(created, trackResurrection: true));
            }

            _created++;
            return created;
        }
    }

    /// <summary>The objects that have not been collected.</summary>
    public List<T> Snapshot<T>()
    {
        List<T> living = [];
        lock (_gate)
        {
            foreach (WeakGCHandle<object> handle in _store.Handles)
            {
                if (handle.TryGetTarget(out object? held))
                    living.Add((T)held);
            }
        }

        return living;
    }

    /// <summary>Counts the living, which takes a pass over the table.</summary>
    public Census Measure()
    {
        lock (_gate)
        {
            int living = _store.CountLiving();
            return new(living, _created - living, _store.Capacity, _store.Bytes + _retired.Bytes);
        }
    }

    /// <summary>Drops the entries of collected objects, and says how many there were.</summary>
    public int Sweep()
    {
        lock (_gate)
            return Rebuild();
    }

    /// <summary>Gives memory back when a burst of names has died and no insert comes along to sweep.</summary>
    public void SweepIfMostlyDead()
    {
        // This runs on the finalizer thread, which must not wait. A busy table is swept by its writers.
        if (!_gate.TryEnter())
            return;

        try
        {
            _retired.FreeUnreachable();

            // A sample of a few hundred entries is enough to tell.
            int stride = (_store.Count / 256) | 1;
            if (CapacityFor(_store.CountLiving(stride) * stride) < _store.Capacity / 2)
                Rebuild();
        }
        catch (OutOfMemoryException)
        {
            // The table is unchanged, and an exception here would end the process. The next collection tries again.
        }
        finally
        {
            _gate.Exit();
        }
    }

    // Room for nearly as many again, so each sweep is paid for by the inserts before it.
    private static int CapacityFor(int living) => Math.Max(MinCapacity, checked(living + (living - (living / 8))));

    // Everything is allocated before anything is changed, so running out of memory leaves the table whole.
    private int Rebuild()
    {
        _retired.FreeUnreachable();
        Store old = _store;
        int living = old.CountLiving();
        var store = new Store(CapacityFor(living));

        // An entry goes because its own handle is empty, never by name: a name that died and came back stays.
        List<WeakGCHandle<object>> empty = new(old.Count - living);
        ReadOnlySpan<NameKey> keys = old.Keys;
        ReadOnlySpan<WeakGCHandle<object>> handles = old.Handles;
        for (int i = 0; i < keys.Length; i++)
        {
            if (handles[i].TryGetTarget(out _))
                store.Append(keys[i], _hasher.Of(keys[i]), handles[i]);
            else
                empty.Add(handles[i]);
        }

        _retired.Add(old, empty);
        Volatile.Write(ref _store, store);
        return empty.Count;
    }
}
