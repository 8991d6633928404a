using Nomen.Table;

namespace Nomen;

/// <summary>The process's one table of symbols: its limit, statistics and upkeep.</summary>
/// <remarks>Thread safety: every member is safe to call from any thread.</remarks>
public static class SymbolTable
{
    /// <summary>The name of the <see cref="System.Diagnostics.Metrics.Meter"/> that reports the statistics.</summary>
    public const string MeterName = TableMetrics.MeterName;

    internal static readonly WeakTable<HeldSymbol> Shared = IdleSweeper.NewTable<HeldSymbol>();

    internal static readonly TableMetrics Metrics = new(Measure, Figures);

    private static readonly List<Symbol> Immortals = [];

    /// <summary>The longest name accepted, in code points. The default is 65,536.</summary>
    /// <remarks>Lowering it harms no existing symbol, but longer names can then no longer be looked up.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public static int MaxNameLength
    {
        get => Interner.MaxNameLength;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            Interner.MaxNameLength = value;
        }
    }

    /// <summary>The number of symbols that have not been collected. Reading it takes a pass over the table.</summary>
    public static int Count => GetStatistics().LiveCount;

    /// <summary>Measures the table in one pass. New names wait for it, but lookups do not.</summary>
    public static SymbolTableStatistics GetStatistics()
    {
        Metrics.EnsureOffered();
        LoadedLiterals.Intern();

        // The immortal are counted first, so that they are all among the living.
        int immortal = Immortals.Count;
        Census census = Measure();
        return new(census.Living, immortal, census.Reclaimed, census.Capacity, census.Bytes);
    }

    /// <summary>Drops the entries of collected symbols now, and resizes the table to fit.</summary>
    /// <remarks>The table does this by itself. A sweep starts no garbage collection.</remarks>
    /// <returns>The number of entries dropped.</returns>
    public static int Sweep() => Shared.Sweep();

    internal static List<Symbol> Snapshot()
    {
        LoadedLiterals.Intern();
        return Shared.Snapshot<Symbol>();
    }

    internal static void MakeImmortal(Symbol symbol)
    {
        lock (Immortals)
        {
            if (symbol.IsMarkedImmortal)
                return;

            Immortals.Add(symbol);
            symbol.MarkImmortal();
        }
    }

    private static Census Measure()
    {
        LoadedLiterals.Intern();
        Census table = Shared.Measure();
        long objects = ((long)table.Living * Symbol.ObjectSize) + ((long)Immortals.Capacity * IntPtr.Size);
        return table with { Bytes = table.Bytes + objects };
    }

    private static Figure[] Figures() =>
    [
        new("nomen.symbols.live", "{symbol}", "Symbols that have not been collected.", each => each.Living),
        new("nomen.symbols.immortal", "{symbol}", "Symbols that are never collected.", each => Math.Min(Immortals.Count, each.Living)),
        new("nomen.symbols.reclaimed", "{symbol}", "Symbols collected so far.", each => each.Reclaimed, OnlyGrows: true),
        new("nomen.table.memory", "By", "Slots, handles and symbol objects, without the names.", each => each.Bytes),
    ];
}
