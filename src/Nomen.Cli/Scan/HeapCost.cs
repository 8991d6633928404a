namespace Nomen.Cli.Scan;

/// <summary>What text costs in a 64-bit process. The reference to it is the same either way, and is left out.</summary>
internal static class HeapCost
{
    /// <summary>A weak handle (8), and a share of the table, on average as that grows (46).</summary>
    public const int SharedOverhead = 54;

    /// <summary>That, and the symbol object.</summary>
    public const int SymbolOverhead = SharedOverhead + Symbol.ObjectSize;

    /// <summary>A header of 20 bytes, the chars and a NUL, rounded up to 8. The empty string is shared, and so free.</summary>
    public static long OfString(int chars) => chars == 0 ? 0 : (22 + (2L * chars) + 7) & ~7L;

    public static long OfSymbol(int chars) => OfString(chars) + SymbolOverhead;
}
