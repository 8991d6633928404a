using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Nomen.Table;

namespace Nomen.Collections;

/// <summary>Finds those of a fixed set of symbols that have exact keys, in fewer steps than the table and a map would take.</summary>
internal sealed class NameIndex
{
    // A name that is not in its first slot costs a mispredicted branch. A small set tries a few secrets to have none.
    private const int SlotsPerName = 4, MostNamesToRetry = 32, Tries = 16;

    private readonly Slot[] _slots;
    private readonly int _shift;
    private ulong _lowFactor, _highFactor;

    // A bit for each length that a name has in chars or in UTF-8, modulo 64.
    private readonly ulong _lengths;

    public NameIndex(ReadOnlySpan<Symbol> symbols)
    {
        foreach (Symbol symbol in symbols)
            _lengths |= (1UL << symbol.Name.Length) | (1UL << Encoding.UTF8.GetByteCount(symbol.Name));

        _slots = new Slot[BitOperations.RoundUpToPowerOf2(checked((uint)(symbols.Length + 1) * SlotsPerName))];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);

        // By chance, one name in eight lies a slot too far. Only luck decides, so this ends soon whatever the names are.
        for (int tries = 1; ; tries++)
        {
            int tolerated = symbols.Length <= MostNamesToRetry && tries < Tries ? 0 : symbols.Length;
            if (TryFill(symbols, tolerated))
                break;
        }
    }

    /// <summary>False if no name has this many chars or bytes, which turns most other text away unread.</summary>
    public bool MayHaveLength(int length) => (_lengths & (1UL << length)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? Find(NameKey key)
    {
        Slot[] slots = _slots;
        for (int index = Home(key); ; index = Next(index))
        {
            ref Slot slot = ref slots[index];
            if ((slot.Key.Low == key.Low && slot.Key.High == key.High) || slot.Symbol is null)
                return slot.Symbol;
        }
    }

    private bool TryFill(ReadOnlySpan<Symbol> symbols, int toleratedDisplacement)
    {
        (_lowFactor, _highFactor) = (Secrets.Draw(), Secrets.Draw());
        Array.Clear(_slots);
        foreach (Symbol symbol in symbols)
        {
            if (!ShortName.TryExactKey(symbol.Name, out NameKey key))
                continue;

            int index = Home(key);
            for (; _slots[index].Symbol is not null; index = Next(index))
            {
                if (--toleratedDisplacement < 0)
                    return false;
            }

            _slots[index] = new(key, symbol);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(NameKey key) => (int)(((key.Low * _lowFactor) + (key.High * _highFactor)) >> _shift);

    private int Next(int index) => (index + 1) & (_slots.Length - 1);

    private readonly record struct Slot(NameKey Key, Symbol? Symbol);
}
