using System.Runtime.CompilerServices;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Keeps something for each type of object, found by method table.</summary>
/// <param name="memory">Where the objects are.</param>
/// <param name="describe">Is asked once for each type, with the address of an object that has it.</param>
internal sealed class ByType<T>(DumpMemory memory, Func<ulong, T?> describe) where T : class
{
    private const int Recent = 256;

    private readonly Dictionary<ulong, T?> _all = [];
    private readonly (ulong Type, T? Value)[] _recent = new (ulong, T?)[Recent];

    /// <returns>Null if there is no object at this address, as in a damaged dump.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Of(ulong address)
    {
        ulong type = memory.TypeOf(address);
        ref var recent = ref _recent[type / 8 % Recent];
        return recent.Type == type ? recent.Value : Find(address, type);
    }

    private T? Find(ulong address, ulong type)
    {
        if (!_all.TryGetValue(type, out T? value))
            _all[type] = value = describe(address);

        _recent[type / 8 % Recent] = (type, value);
        return value;
    }
}
