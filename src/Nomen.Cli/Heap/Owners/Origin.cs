namespace Nomen.Cli.Heap.Owners;

/// <summary>Something that the user's code can name: a member, a variable, or a task's result.</summary>
/// <param name="Expression">How it is written.</param>
/// <param name="Scope">The type or method in which it is written so.</param>
internal sealed record Origin(string Expression, string Scope)
{
    /// <summary>The type whose objects each have this member; null for a static or a variable.</summary>
    public UserType? Type { get; init; }

    /// <summary>The declaration of a property that can carry <c>[SharedString]</c>, which may be in a base class.</summary>
    public string? Property { get; init; }
}

/// <summary>A type of the user's, and where its objects were met.</summary>
internal sealed class UserType(string name)
{
    public string Name { get; } = name;

    /// <summary>About how many of its objects each place holds.</summary>
    public Dictionary<Place, long> Holders { get; } = [];
}
