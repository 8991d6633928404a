using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sharing;

/// <summary>The properties that a record gets for its parameters.</summary>
/// <remarks>
/// A property that replaces one of them comes after all the others, which reorders JSON, columns and ToString. So each
/// one from the first that is shared is declared again, in order.
/// </remarks>
internal static class Positional
{
    /// <summary>The parameters whose properties must be declared again.</summary>
    public static List<ParameterSyntax> FromFirstShared(RecordDeclarationSyntax record, INamedTypeSymbol type, SemanticModel model) =>
    [
        .. (record.ParameterList?.Parameters ?? [])
            .Where(parameter => HasProperty(type, parameter))
            .SkipWhile(parameter => !parameter.AttributeLists.AnyIsShared(model)),
    ];

    /// <summary>False if the record inherits the parameter's property, or declares it by hand.</summary>
    public static bool HasProperty(INamedTypeSymbol type, ParameterSyntax parameter) =>
        type.GetMembers(parameter.Identifier.ValueText) is [IPropertySymbol property] && IsPositional(property);

    /// <summary>A member of the record's body that would come before generated properties, where a library can see that.</summary>
    public static ISymbol? Overtaker(INamedTypeSymbol type) => type.GetMembers().FirstOrDefault(member =>
    {
        bool isData = member is IPropertySymbol { IsIndexer: false } or IFieldSymbol && !member.IsStatic && !member.IsImplicitlyDeclared;
        bool isSeen = member.DeclaredAccessibility == Accessibility.Public || !member.GetAttributes().IsEmpty;
        return isData && isSeen && !IsPositional(member) && !member.IsInFile(".g.cs");
    });

    /// <summary>Whether a property has the name of a parameter of its record, whose value it must then take.</summary>
    public static bool IsReplacedBy(IPropertySymbol property) => property.ContainingType.DeclaringSyntaxReferences
        .Select(part => part.GetSyntax())
        .OfType<RecordDeclarationSyntax>()
        .SelectMany(record => record.ParameterList?.Parameters ?? [])
        .Any(parameter => parameter.Identifier.ValueText == property.Name);

    // The generator sees the compiler's property, and an analyzer sees the generated one.
    private static bool IsPositional(ISymbol member) =>
        member.DeclaringSyntaxReferences is [var syntax]
        && (syntax.GetSyntax() is ParameterSyntax || member.IsInFile(SharedEmitter.Suffix));
}
