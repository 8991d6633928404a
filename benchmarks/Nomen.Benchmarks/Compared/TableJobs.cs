namespace Nomen.Benchmarks.Compared;

/// <summary>Work on the table. This folder is also compiled against the last release, so it uses nothing newer.</summary>
public static class TableJobs
{
    public static Func<string, object> Intern() => Symbol.Of;

    public static Func<long> CharHits(char[] text, (int Start, int Length)[] ranges)
    {
        Symbol[] held = [.. ranges.Select(range => Symbol.Of(text.AsSpan(range.Start, range.Length))).Distinct()];
        return () =>
        {
            var (chars, sought, found) = (text, held[0], 0);
            foreach (var (start, length) in ranges)
                found += Symbol.Of(chars.AsSpan(start, length)) == sought ? 1 : 0;

            return found;
        };
    }

    public static Func<long> Utf8Hits(byte[] text, (int Start, int Length)[] ranges)
    {
        Symbol[] held = [.. ranges.Select(range => Symbol.Of(text.AsSpan(range.Start, range.Length))).Distinct()];
        return () =>
        {
            var (bytes, sought, found) = (text, held[0], 0);
            foreach (var (start, length) in ranges)
                found += Symbol.Of(bytes.AsSpan(start, length)) == sought ? 1 : 0;

            return found;
        };
    }

    /// <summary>Reads a map of symbols that were made in a row, in random order.</summary>
    public static Func<long> MapLookups(int count)
    {
        Symbol[] keys = Keys(count);
        var map = new SymbolMap<int>(keys.Select((key, i) => KeyValuePair.Create(key, i)));
        Symbol[] asked = new Random(1).GetItems(keys, 300_000);
        return () =>
        {
            var (values, sum) = (map, 0L);
            foreach (Symbol key in asked)
                sum += values[key];

            return sum;
        };
    }

    /// <summary>Fills maps that grow as they go.</summary>
    public static Func<long> MapBuilding(int count)
    {
        Symbol[] keys = Keys(count);
        return () =>
        {
            long total = 0;
            while (total < 100_000)
            {
                SymbolMap<int> map = [];
                foreach (Symbol key in keys)
                    map.Add(key, 1);

                total += map.Count;
            }

            return total;
        };
    }

    private static Symbol[] Keys(int count) => [.. Enumerable.Range(0, count).Select(i => Symbol.Of($"key_{count}_{i}"))];
}
