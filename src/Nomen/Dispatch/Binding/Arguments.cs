namespace Nomen.Dispatch.Binding;

/// <summary>A call's arguments: those in order, and then any by keyword.</summary>
internal readonly ref struct Arguments(ReadOnlySpan<object?> positional, OrderedDictionary<string, object?>? keywords)
{
    public ReadOnlySpan<object?> Positional { get; } = positional;

    public OrderedDictionary<string, object?>? Keywords { get; } = keywords;

    public bool TryGet(int index, Parameter parameter, out object? value)
    {
        value = index < Positional.Length ? Positional[index] : null;
        return index < Positional.Length || KeywordFor(parameter) is { } keyword && Keywords!.TryGetValue(keyword, out value);
    }

    /// <summary>The keywords that no parameter takes: unknown, or for one that has a value already.</summary>
    public List<string> UnknownKeywords(Overload overload)
    {
        List<string> unknown = [.. Keywords!.Keys];
        for (int i = Positional.Length; i < overload.Parameters.Length; i++)
        {
            // A params array is taken by keyword only whole.
            Parameter parameter = overload.Parameters[i];
            bool isRest = overload.RestType is not null && i == overload.Parameters.Length - 1;
            if (KeywordFor(parameter) is { } keyword && (!isRest || parameter.Type.IsInstanceOfType(Keywords[keyword])))
                unknown.Remove(keyword);
        }

        return unknown;
    }

    public List<string> MissingKeywords(Overload overload)
    {
        List<string> missing = [];
        for (int i = Positional.Length; i < overload.Fewest; i++)
        {
            if (KeywordFor(overload.Parameters[i]) is null)
                missing.Add(overload.Parameters[i].Keyword);
        }

        return missing;
    }

    private string? KeywordFor(Parameter parameter) =>
        Keywords is null ? null : Keywords.ContainsKey(parameter.Name) ? parameter.Name : Keywords.ContainsKey(parameter.Keyword) ? parameter.Keyword : null;
}
