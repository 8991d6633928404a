using Nomen;

namespace Shop;

/// <summary>Measures what an entry of the table takes, where nothing else comes and goes on the heap.</summary>
public static class TableCost
{
    public const int Chars = 12;

    /// <summary>Prints the average, in hundredths of a byte. From the first sample to the last is one whole step of growth.</summary>
    public static object Measure(bool symbols)
    {
        const int First = 320_000, Last = 600_000;
        object[] held = new object[Last];
        List<double> samples = new(capacity: 20);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        for (int i = 0; i < Last; i++)
        {
            // Weak handles live outside the managed heap, one pointer each.
            if (i >= First && i % 20_000 == 0)
                samples.Add(((GC.GetTotalMemory(forceFullCollection: true) - before) / (double)i) + IntPtr.Size);

            held[i] = symbols ? Symbol.Of($"held{i:D8}") : SharedString.Of($"held{i:D8}");
        }

        Console.WriteLine($"cost {(long)(samples.Average() * 100)}");
        return held;
    }
}
