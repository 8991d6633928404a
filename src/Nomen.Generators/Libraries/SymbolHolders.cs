using Microsoft.CodeAnalysis;

namespace Nomen.Generators.Libraries;

/// <summary>Finds where a type holds Nomen's types, as far as a library would see them. One instance serves one search.</summary>
internal sealed class SymbolHolders
{
    /// <summary>Stands for any dictionary that is keyed by symbols.</summary>
    public const string SymbolKeys = "dictionary keyed by symbols";

    // Generic types can nest without end.
    private const int MaxDepth = 12;

    private readonly HashSet<ITypeSymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<string, string> _places = [];
    private readonly Library _library;

    private SymbolHolders(Library library) => _library = library;

    /// <summary>For each of Nomen's types that is held, by name, the first member that holds it.</summary>
    public static Dictionary<string, string> In(ITypeSymbol type, Library library)
    {
        var search = new SymbolHolders(library);
        search.Visit(type, type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat), depth: 0);
        return search._places;
    }

    private static bool HasSymbolKeys(INamedTypeSymbol type) =>
        type is { Name: "IDictionary" or "IReadOnlyDictionary", TypeArguments: [var key, _] } && key.IsSymbol();

    private void Visit(ITypeSymbol type, string place, int depth)
    {
        if (depth > MaxDepth || !_seen.Add(type))
            return;

        if (type is IArrayTypeSymbol array)
            Visit(array.ElementType, place, depth + 1);

        if (type is not INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named || IsService(named))
            return;

        bool hasOurName = named.Name is "Symbol" or "SymbolSet" or "SymbolMap" or "RubyHash" or "IndifferentMap";
        if (hasOurName && named.ContainingAssembly?.Name == "Nomen")
        {
            Note(named.Name, place);
            Note("Symbol", place);
        }
        else if (named.Ancestry().Any(HasSymbolKeys))
        {
            Note(SymbolKeys, place);
        }

        bool isInterface = named.TypeKind == TypeKind.Interface;
        foreach (INamedTypeSymbol owner in named.Ancestry().Where(each => isInterface || each.TypeKind != TypeKind.Interface))
            VisitParts(owner, place, depth + 1);
    }

    // The framework's types matter only for what they are given to hold.
    private void VisitParts(INamedTypeSymbol owner, string place, int depth)
    {
        if (owner.IsIn("System") || owner.IsIn("Microsoft") || owner.ContainingAssembly?.Name == "Nomen")
        {
            foreach (ITypeSymbol argument in owner.TypeArguments)
                Visit(argument, place, depth);

            return;
        }

        foreach (ISymbol member in owner.GetMembers())
        {
            if (DataTypeOf(member) is { } held)
                Visit(held, owner.IsAnonymousType ? member.Name : $"{owner.Name}.{member.Name}", depth);
        }
    }

    // A library's own types, such as its converters and options, are not data. Nor is a database context.
    private bool IsService(INamedTypeSymbol type) => type.Ancestry().Any(each =>
        each.TypeKind == TypeKind.Class && (each.IsIn(_library.Namespace) || each.Name is "DbContext" or "Expression"));

    private ITypeSymbol? DataTypeOf(ISymbol member)
    {
        if (member.IsStatic || member.DeclaredAccessibility != Accessibility.Public || member.GetAttributes().Any(IsProvision))
            return null;

        return member switch
        {
            IPropertySymbol property when _library.OnlyFills && IsComputed(property) => null,
            IPropertySymbol { IsIndexer: false } property => property.Type,
            IFieldSymbol field => field.Type,
            _ => null,
        };
    }

    /// <summary>Whether an attribute makes the library skip its member, or hand it to a converter.</summary>
    private bool IsProvision(AttributeData attribute)
    {
        if (attribute.AttributeClass is not { Name: var name } type)
            return false;

        bool provides = name.Contains("Ignore")
            || name.Contains("Converter") || name.Contains("Serializer") || name == "NotColumnAttribute";
        return provides && (type.IsIn(_library.Namespace) || (_library.EnabledBy is not null && name == "JsonIgnoreAttribute"));
    }

    private static bool IsComputed(IPropertySymbol property) =>
        property.SetMethod is null
        && !property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => KnownApi.Same(field.AssociatedSymbol, property));

    private void Note(string type, string place)
    {
        if (!_places.ContainsKey(type))
            _places[type] = place;
    }
}
