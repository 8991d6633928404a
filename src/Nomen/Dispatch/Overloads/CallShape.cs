namespace Nomen.Dispatch.Overloads;

/// <summary>All that choosing an overload knows of a call.</summary>
/// <param name="Types">The type of each argument, or null for the value null.</param>
/// <param name="Keywords">The names of the last arguments.</param>
internal sealed record CallShape(Type?[] Types, string[] Keywords)
{
    public int Positional => Types.Length - Keywords.Length;

    public static CallShape Of(ReadOnlySpan<object?> values, string[] keywords) =>
        new(Array.ConvertAll(values.ToArray(), value => value?.GetType()), keywords);

    public bool Describes(ReadOnlySpan<object?> values, string[] keywords)
    {
        if (values.Length != Types.Length || !keywords.AsSpan().SequenceEqual(Keywords))
            return false;

        for (int i = 0; i < values.Length; i++)
        {
            if (!ReferenceEquals(values[i]?.GetType(), Types[i]))
                return false;
        }

        return true;
    }
}
