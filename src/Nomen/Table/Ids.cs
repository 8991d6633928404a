using System.Runtime.Intrinsics;

namespace Nomen.Table;

/// <summary>Numbers the symbols. A thread takes a run of ids at a time, so writers do not fight over one counter.</summary>
internal static class Ids
{
    private const int Run = 1_024;

    private static long _runs;

    [ThreadStatic]
    private static long _next;

    public static long Next()
    {
        if (_next % Run == 0)
            _next = Interlocked.Increment(ref _runs) * Run;

        return _next++;
    }

    // Multiplying by 2^32 divided by the golden ratio spreads consecutive ids better than chance would, but it crowds
    // ids that are a large Fibonacci number apart. So each run starts from a place that input cannot foresee.
    public static int HashOf(long id) => (int)((uint)id * 0x9E3779B9 + (uint)KeyedHash.Of(Vector128.CreateScalar(id / Run).AsByte()));
}
