using System.Runtime.CompilerServices;

namespace Nomen.Table;

// The readers' side: no lock, no write, no allocation.
internal sealed partial class WeakTable
{
    /// <summary>Whether <see cref="FindShort"/> takes a name of this length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsShort(int length) => CodeUnits.CanLoadPadded ? length <= 16 : (uint)(length - 4) <= 12;

    /// <summary>Finds the symbol for chars, or for bytes that are all ASCII. Other bytes find nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? Find<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged =>
        IsShort(name.Length) ? FindShort(name) : FindOther(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? FindShort<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged => CodeUnits.CanLoadPadded
        ? Search<TUnit, PaddedKey>(new(CodeUnits.LoadPadded(name), name.Length))
        : Search<TUnit, SmallKey>(new(CodeUnits.LoadSmall(name), name.Length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Symbol? FindOther<TUnit>(ReadOnlySpan<TUnit> name) where TUnit : unmanaged => name.Length > 16
        ? Search<TUnit, LongKey<TUnit>>(new(name))
        : Search<TUnit, TinyKey>(new(CodeUnits.LoadTiny(name), name.Length));

    /// <summary>The hash under which <see cref="Find"/> looks for a name.</summary>
    internal static uint HashOf(ReadOnlySpan<char> name) => name.Length switch
    {
        > 16 => new LongKey<char>(name).Hash,
        _ when CodeUnits.CanLoadPadded => new PaddedKey(CodeUnits.LoadPadded(name), name.Length).Hash,
        >= 4 => new SmallKey(CodeUnits.LoadSmall(name), name.Length).Hash,
        _ => new TinyKey(CodeUnits.LoadTiny(name), name.Length).Hash,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Symbol? Search<TUnit, TKey>(TKey key) where TKey : struct, INameKey, allows ref struct
    {
        uint hash = key.Hash & _hashMask;
        Store store = _store;
        var (slots, handles, tag) = (store.Slots, store.Handles, store.Tag(hash));
        for (int index = Store.Home(hash, slots); ; index = Store.Next(index, slots))
        {
            uint entry = Volatile.Read(ref slots[index]) ^ tag;
            if (entry >= (uint)handles.Length)
            {
                if (entry == tag)
                    return null;

                continue;
            }

            // While the array lives, none of its handles is freed. One may have been recycled, so the name decides.
            handles[entry].TryGetTarget(out Symbol? symbol);
            GC.KeepAlive(handles);

            // Widened, the UTF-8 for "é" looks like the name "Ã©". Only in ASCII is a byte a char.
            if (symbol is not null && (typeof(TUnit) == typeof(char) || symbol.IsAscii) && key.Matches(symbol.Name))
                return symbol;
        }
    }
}
