using System.Runtime.InteropServices;

namespace Nomen.Table;

// Growing, shrinking and sweeping are one operation: copy the living into a new store of the right size.
// The old store is never changed again, so a reader that is still in it finds all that it would have found.
internal sealed partial class WeakTable
{
    private const int MinCapacity = 256;

    /// <summary>Drops the entries of collected symbols, and says how many there were.</summary>
    public int Sweep()
    {
        lock (_gate)
        {
            int before = _store.Count;
            Rebuild();
            return before - _store.Count;
        }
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

            // A sample of about a thousand entries is enough to tell.
            int stride = _store.Count / 1024 | 1;
            if (CapacityFor(_store.CountLiving(stride) * stride) < _store.Handles.Length / 2)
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

    // Room for as many again, so each sweep is paid for by the inserts before it. At 20 bytes an entry, beside a
    // handle of 8 and a symbol of 40, a living symbol then costs from 68 to 88 bytes.
    private static int CapacityFor(int living) => Math.Max(MinCapacity, checked(living * 2));

    // Everything is allocated before anything is changed, so running out of memory leaves the table whole.
    private void Rebuild()
    {
        _retired.FreeUnreachable();
        Store old = _store;
        int living = old.CountLiving();
        var store = new Store(CapacityFor(living));
        int kept = Math.Min(_handleCount, store.Handles.Length);
        var surplus = new WeakGCHandle<Symbol>[_handleCount - kept];

        // An entry goes because its own handle is empty, never by name: a name that died and came back stays.
        // Symbols that have died since the count wait for the next sweep.
        int dead = old.Count - living, spares = 0;
        for (int entry = 0; entry < _handleCount; entry++)
        {
            var handle = old.Handles[entry];
            if (entry < old.Count && (spares == dead || handle.TryGetTarget(out _)))
            {
                store.Handles[store.Count] = handle;
                store.Append(old.Hashes[entry]);
            }
            else
            {
                int place = living + spares++;
                (place < kept ? ref store.Handles[place] : ref surplus[place - kept]) = handle;
            }
        }

        _retired.Add(old, surplus);
        _handleCount = kept;
        _store = store;
    }
}
