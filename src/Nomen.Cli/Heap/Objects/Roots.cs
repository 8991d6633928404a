using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>An object that a running method of the user's holds.</summary>
internal readonly record struct LocalRoot(ClrMethod Method, ulong Value);

/// <summary>What keeps objects alive from outside the heap.</summary>
internal sealed class Roots
{
    public Roots(DumpFile dump, DumpMemory memory, UserAssemblies users)
    {
        ClrRuntime runtime = dump.Runtime;
        ClrThread[] threads = [.. runtime.Threads.Where(thread => thread.IsAlive)];
        foreach (ClrStackRoot root in threads.SelectMany(thread => thread.EnumerateStackRoots()))
        {
            Objects.Add(root.Object.Address);
            if (root.StackFrame?.Method is { } method && users.Has(method.Type))
                Locals.Add(new(method, root.Object.Address));
        }

        Likely = [.. threads.Where(thread => thread.GCMode == GCMode.Cooperative).SelectMany(RunningThread.MayHold)];

        Handle[] handles = [.. Handle.AllOf(runtime, memory)];
        Dependents = [.. handles.Where(handle => handle.Key != 0)];
        Objects.AddRange(handles.Where(handle => handle.Key == 0).Select(handle => handle.Target));
        Objects.AddRange(runtime.Heap.EnumerateFinalizerRoots().Select(root => root.Object.Address));

        StaticRoot[] statics = [.. StaticRoot.AllOf(runtime, threads, memory, users)];
        Statics = [.. statics.Where(each => users.IsMember(each.Field))];
        Objects.AddRange(statics.Select(each => each.Value));
    }

    /// <summary>What handles, stacks, statics and the queue of finalizers hold.</summary>
    public List<ulong> Objects { get; } = [];

    /// <summary>What threads that were running may hold.</summary>
    public List<ulong> Likely { get; }

    public List<LocalRoot> Locals { get; } = [];

    /// <summary>The user's static fields, which are given by name.</summary>
    public List<StaticRoot> Statics { get; }

    /// <summary>The entries of weak tables.</summary>
    public List<Handle> Dependents { get; }
}
