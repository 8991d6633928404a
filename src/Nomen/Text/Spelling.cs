namespace Nomen.Text;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    // Nobody types a longer name, and the distance takes quadratic time.
    private const int MaxLength = 64;

    /// <summary>The nearest candidate, if one is within an edit for every three characters. Case is ignored.</summary>
    public static T? Nearest<T>(string typed, IEnumerable<T> candidates, Func<T, string> nameOf) where T : class
    {
        if (typed.Length > MaxLength)
            return null;

        T? nearest = null;
        int allowed = Math.Min(3, (typed.Length + 1) / 3);
        foreach (T candidate in candidates)
        {
            string name = nameOf(candidate);
            if (Math.Abs(name.Length - typed.Length) <= allowed && Distance(typed, name) is var distance && distance <= allowed)
                (nearest, allowed) = (candidate, distance - 1);
        }

        return nearest;
    }

    /// <summary>The sentence that ends an error message, if there is something to suggest.</summary>
    public static string Suggest(string? near) => near is null ? "" : $" Did you mean {near}?";

    /// <summary>Counts insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string left, string right)
    {
        int width = right.Length + 1;
        Span<byte> costs = stackalloc byte[(left.Length + 1) * width];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                int here = (i * width) + j, cost = i + j;
                if (i > 0 && j > 0)
                    cost = Math.Min(costs[here - width - 1] + (Same(i, j) ? 0 : 1), Math.Min(costs[here - width], costs[here - 1]) + 1);

                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                    cost = Math.Min(cost, costs[here - (2 * width) - 2] + 1);

                costs[here] = (byte)cost;
            }
        }

        return costs[^1];

        bool Same(int i, int j) => char.ToUpperInvariant(left[i - 1]) == char.ToUpperInvariant(right[j - 1]);
    }
}
