using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>Weak handles that the table has given up, waiting to be freed. Used under the table's lock.</summary>
/// <remarks>
/// A reader may still be in a replaced store and read any handle in it. Recycling such a handle is harmless, since
/// readers check the name behind it. Freeing it is not: the runtime would give it to someone else. So a handle is
/// freed only when every array that it could have been in has been collected.
/// </remarks>
internal sealed class RetiredHandles
{
    private readonly Queue<(WeakGCHandle<object> Array, WeakGCHandle<Symbol>[] Surplus)> _batches = new();

    /// <summary>The handles that are waiting.</summary>
    public int Count { get; private set; }

    /// <summary>Notes a store that is being replaced, and the handles, perhaps none, that its successor does not take.</summary>
    public void Add(Store replaced, WeakGCHandle<Symbol>[] surplus)
    {
        _batches.Enqueue((new WeakGCHandle<object>(replaced.Handles), surplus));
        Count += surplus.Length;
    }

    /// <summary>Frees the handles that no reader can reach any more.</summary>
    public void FreeUnreachable()
    {
        // Oldest first, and never past a living array: it may share handles with all that came after it.
        while (_batches.TryPeek(out var batch) && !batch.Array.TryGetTarget(out _))
        {
            _batches.Dequeue();
            batch.Array.Dispose();
            foreach (var handle in batch.Surplus)
                handle.Dispose();

            Count -= batch.Surplus.Length;
        }
    }
}
