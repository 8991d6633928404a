using System.Runtime.InteropServices;

namespace Nomen.Table;

/// <summary>Weak handles that a table has given up, waiting to be freed. Used under the table's lock.</summary>
/// <remarks>
/// A reader may still be in a replaced store and read any handle in it. If that were freed, the runtime would give it
/// to someone else. So a handle is freed only when every store that it could have been in has been collected.
/// </remarks>
internal sealed class RetiredHandles
{
    private readonly Queue<Batch> _batches = new();

    /// <summary>What the waiting handles take: each its own word, and one in a list.</summary>
    public long Bytes => _batches.Sum(batch => 2L * IntPtr.Size * batch.Surplus.Count);

    /// <summary>Notes a store that is being replaced, and the handles, perhaps none, that the next does not have.</summary>
    public void Add(Store replaced, List<WeakGCHandle<object>> surplus) => _batches.Enqueue(new(new(replaced), surplus));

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
    }

    private sealed record Batch(WeakGCHandle<Store> Store, List<WeakGCHandle<object>> Surplus);
}
