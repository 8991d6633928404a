using System.Runtime.Loader;

namespace Nomen.Table;

/// <summary>Undoes whatever would keep a copy of Nomen in a collectible load context from ever unloading.</summary>
internal static class Unloading
{
    private static readonly CancellationTokenSource Begun = new();

    // Not kept in a field: a context that its host merely drops must be collected, to start unloading.
    private static AssemblyLoadContext? Context => AssemblyLoadContext.GetLoadContext(typeof(Unloading).Assembly);

    private static bool IsPossible => typeof(Unloading).Assembly.IsCollectible;

    /// <summary>Runs an action when unloading begins, or now if it has.</summary>
    public static void Register(Action undo)
    {
        if (!IsPossible)
            return;

        // The context holds on to a handler that it never calls, so that is undone too.
        Context!.Unloading += OnUnloading;
        Begun.Token.Register(() => Context!.Unloading -= OnUnloading);
        Begun.Token.Register(undo);
    }

    /// <summary>Whether this copy is being unloaded. If so, all that was registered has run.</summary>
    /// <remarks>
    /// A handler that is added during the Unloading event, or after it, is never called. But the context then leaves the
    /// list of all contexts, which the idle sweeper notices after the next collection.
    /// </remarks>
    public static bool HasBegun()
    {
        if (IsPossible && !AssemblyLoadContext.All.Contains(Context))
            Begun.Cancel();

        return Begun.IsCancellationRequested;
    }

    private static void OnUnloading(AssemblyLoadContext context) => Begun.Cancel();
}
