using System.Runtime.CompilerServices;

namespace Nomen.Tests;

internal static class Heap
{
    /// <summary>A name that nothing has interned.</summary>
    public static string FreshName() => $"fresh_{Guid.NewGuid():N}";

    public static void Collect()
    {
        for (int i = 0; i < 2; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    /// <summary>Makes an object in a frame of its own, so that no stale local keeps it alive.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WeakReference Drop(Func<object> make) => new(make(), trackResurrection: true);

    /// <summary>Computes a value in a frame of its own, likewise.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Keep<T>(Func<T> make) => make();

    public static void AssertAllocatesNothing(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 20; i++)
            action();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
