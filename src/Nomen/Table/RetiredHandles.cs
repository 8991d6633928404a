using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>Weak handles that a shard has given up, waiting to be freed. Used under the shard's lock.</summary>
/// <remarks>
/// A reader may still be in a replaced store and read any handle in it. Recycling such a handle is harmless, since
/// readers check what they get. Freeing it is not: the runtime would give it to someone else. So a handle is freed
/// only when every store that it could have been in has been collected.
/// </remarks>
internal sealed class RetiredHandles
{
    private readonly Queue<Batch> _batches = new();

    /// <summary>The handles that are waiting.</summary>
    public int Count { get; private set; }

    /// <summary>Notes a store that is being replaced, and the handles, perhaps none, that its shard does not keep.</summary>
    public void Add(Store replaced, List<WeakGCHandle<Symbol>> surplus)
    {
        _batches.Enqueue(new(new(replaced), surplus));
        Count += surplus.Count;
    }

    /// <summary>Frees the handles that no reader can reach any more.</summary>
    public void FreeUnreachable()
    {
        // Oldest first, and never past a living store: it may share handles with all that came after it.
        while (_batches.TryPeek(out Batch? batch) && !batch.Store.TryGetTarget(out _))
            FreeOldest();
    }

    public void FreeAll()
    {
        while (_batches.Count > 0)
            FreeOldest();
    }

    private void FreeOldest()
    {
        Batch batch = _batches.Dequeue();
        batch.Store.Dispose();
        batch.Surplus.ForEach(handle => handle.Dispose());
        Count -= batch.Surplus.Count;
    }

    private sealed record Batch(WeakGCHandle<Store> Store, List<WeakGCHandle<Symbol>> Surplus);
}
