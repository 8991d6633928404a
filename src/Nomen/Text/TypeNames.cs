namespace Nomen.Text;

/// <summary>Names types for error messages, with their type arguments as C# writes them.</summary>
internal static class TypeNames
{
    public static string Full(Type type) => Of(type, hasNamespace: true);

    public static string Short(Type type) => Of(type, hasNamespace: false);

    private static string Of(Type type, bool hasNamespace)
    {
        if (type.IsArray)
            return $"{Of(type.GetElementType()!, hasNamespace)}[{new string(',', type.GetArrayRank() - 1)}]";

        if (Nullable.GetUnderlyingType(type) is { } underlying)
            return $"{Of(underlying, hasNamespace)}?";

        if (!type.IsGenericType)
            return hasNamespace ? type.ToString() : type.Name;

        string name = hasNamespace ? type.GetGenericTypeDefinition().FullName! : type.Name;
        IEnumerable<string> arguments = type.GetGenericArguments().Select(argument => Of(argument, hasNamespace));
        return $"{string.Join('+', name.Split('+').Select(part => part.Split('`')[0]))}<{string.Join(", ", arguments)}>";
    }
}
