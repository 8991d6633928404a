namespace Nomen.Generators.Sharing;

/// <summary>Where a generated property keeps its value.</summary>
internal enum Storage
{
    /// <summary>It is not shared. It is declared again only to keep its place among a record's properties.</summary>
    Automatic,

    /// <summary>In a generated field, whose name no library takes for a backing field's.</summary>
    GeneratedField,

    /// <summary>In a field of that name which the user has declared, to give it an initializer.</summary>
    OwnField,

    /// <summary>In the compiler's field, which an initializer, an attribute or a stored format relies on.</summary>
    CompilerField,
}

/// <summary>One property to write. Its texts are the user's own, so they need the user's usings.</summary>
/// <param name="Name">Its name, without an @.</param>
/// <param name="Head">Its documentation, attributes and modifiers.</param>
/// <param name="Type">Its type.</param>
/// <param name="Getter">The accessor with its modifiers.</param>
/// <param name="Setter">Likewise.</param>
/// <param name="Storage">Where its value is.</param>
/// <param name="IsAnnotated">Whether it was declared where nullable annotations are on.</param>
internal sealed record SharedProperty(
    string Name, string Head, string Type, string Getter, string Setter, Storage Storage, bool IsAnnotated)
{
    public bool IsStatic { get; init; }

    /// <summary>Whether the generated code must give it the value of the record's parameter.</summary>
    public bool StartsAsParameter { get; init; }

    /// <summary>Entity Framework Core fills <c>_city</c>, <c>_City</c> and <c>m_city</c> directly, but not this.</summary>
    public static string FieldFor(string property) => $"_shared{property}";
}

/// <summary>What is generated for one declaration of a type.</summary>
/// <param name="Hint">The file's name.</param>
/// <param name="Opening">The usings, namespaces and types that lead to the properties.</param>
/// <param name="Depth">The braces that this opens.</param>
/// <param name="Properties">The properties, in order.</param>
internal sealed record SharedPart(string Hint, string Opening, int Depth, EquatableArray<SharedProperty> Properties);
