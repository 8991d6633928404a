using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sharing;

/// <summary>Says why <c>[SharedString]</c> cannot work where it stands.</summary>
internal static class SharedFaults
{
    /// <summary>Tells the code fix which parameters need properties, with spaces between their names.</summary>
    private const string ParametersHint = "Parameters";

    public static bool IsShared(this AttributeSyntax attribute, SemanticModel model) =>
        model.GetTypeInfo(attribute).Type.IsNomen("SharedStringAttribute");

    public static bool AnyIsShared(this SyntaxList<AttributeListSyntax> lists, SemanticModel model) =>
        lists.Any(list => list.Attributes.Any(attribute => attribute.IsShared(model)));

    /// <summary>Whether this is a partial property's declaration that awaits its body. The build fails if it gets none.</summary>
    public static bool AwaitsBody(this SyntaxNode? node) =>
        node is BasePropertyDeclarationSyntax property && property.IsPartial() && !HasBody(property);

    /// <param name="target">The property or parameter that has the attribute.</param>
    /// <param name="model">Its semantic model.</param>
    public static Diagnostic? Of(SyntaxNode target, SemanticModel model) => (target, model.GetDeclaredSymbol(target)) switch
    {
        (PropertyDeclarationSyntax syntax, IPropertySymbol property) => OfProperty(syntax, property),
        (ParameterSyntax syntax, IParameterSymbol parameter) => OfParameter(syntax, parameter, model),
        (IndexerDeclarationSyntax indexer, _) => Unfit(indexer.ThisKeyword, "it is an indexer; call SharedString.Of(value) in its setter"),
        _ => null,
    };

    private static Diagnostic? OfProperty(PropertyDeclarationSyntax syntax, IPropertySymbol property)
    {
        string? cause = property switch
        {
            { Type.SpecialType: not SpecialType.System_String } => NoString(property.Type),
            _ when HasBody(syntax) => "it has a body; call SharedString.Of(value) where it stores its value",
            { IsAbstract: true } or { IsExtern: true } or { IsStatic: false, ContainingType.TypeKind: TypeKind.Interface } =>
                "it stores no value; put the attribute on the property that does",
            { SetMethod: null } => "it has no setter; add 'init', or call SharedString.Of where it is assigned",
            { GetMethod: null } => "it has no getter",
            { ExplicitInterfaceImplementations.IsEmpty: false } =>
                "an explicit implementation cannot be partial; call SharedString.Of(value) in its setter",
            _ when HasBodyElsewhere(property) => "its other part has a body; call SharedString.Of(value) there",
            _ => FaultOfOwnField(property) ?? FaultOfScopes(syntax),
        };
        if (cause is not null)
            return Unfit(syntax.Identifier, cause);

        return syntax.IsPartial() && IsInPartialTypes(syntax)
            ? null
            : NotGenerated(syntax.Identifier, "it and the types around it must be partial");
    }

    private static Diagnostic? OfParameter(ParameterSyntax syntax, IParameterSymbol parameter, SemanticModel model)
    {
        if (syntax.Parent?.Parent is not RecordDeclarationSyntax record)
        {
            const string Advice = "put the attribute on a property, or call SharedString.Of";
            return Unfit(syntax.Identifier, $"it is no parameter of a positional record; {Advice}");
        }

        INamedTypeSymbol type = parameter.ContainingType;
        string? cause = parameter.Type.SpecialType != SpecialType.System_String ? NoString(parameter.Type)
            : !Positional.HasProperty(type, syntax) ? "its property is declared elsewhere; put the attribute there"
            : FaultOfScopes(syntax);
        if (cause is not null)
            return Unfit(syntax.Identifier, cause);

        if (Positional.Overtaker(type) is { } member)
        {
            string names = string.Join(" ", Positional.FromFirstShared(record, type, model).Select(each => each.Identifier.ValueText));
            return NotGenerated(
                syntax.Identifier, $"it would move behind '{member.Name}', so the record must declare its properties", names);
        }

        return IsInPartialTypes(syntax) ? null : NotGenerated(syntax.Identifier, "the types around it must be partial");
    }

    private static string NoString(ITypeSymbol type) =>
        $"it is a {type.ToDisplayString()}, not a string; for collections, use SharedString.ShareAll";

    private static bool HasBody(BasePropertyDeclarationSyntax property) =>
        property.AccessorList is not { } list || list.Accessors.Any(each => each is not { Body: null, ExpressionBody: null });

    private static bool HasBodyElsewhere(IPropertySymbol property) =>
        property.PartialImplementationPart?.IsInFile(SharedEmitter.Suffix) == false;

    private static string? FaultOfOwnField(IPropertySymbol property)
    {
        string name = SharedProperty.FieldFor(property.Name);
        if (property.ContainingType.GetMembers(name) is not [var member])
            return null;

        bool fits = member is IFieldSymbol { Type.SpecialType: SpecialType.System_String, IsConst: false } field
            && field.IsStatic == property.IsStatic
            && (!field.IsReadOnly || property.SetMethod!.IsInitOnly);
        return fits ? null : $"'{name}' is the name of its field, and must be a string that its setter can write";
    }

    private static string? FaultOfScopes(SyntaxNode target) =>
        Scopes(target).FirstOrDefault(type => type.Modifiers.Any(SyntaxKind.FileKeyword)) is { } local
            ? $"'{local.Identifier.Text}' is file-local, so no generator can add to it"
            : null;

    private static bool IsInPartialTypes(SyntaxNode target) => Scopes(target).All(type => type.IsPartial());

    private static IEnumerable<TypeDeclarationSyntax> Scopes(SyntaxNode target) => target.Ancestors().OfType<TypeDeclarationSyntax>();

    private static Diagnostic Unfit(SyntaxToken name, string cause) =>
        Diagnostic.Create(Rules.UnfitForSharing, name.GetLocation(), name.Text, cause);

    private static Diagnostic NotGenerated(SyntaxToken name, string cause, string parameters = "") => Diagnostic.Create(
        Rules.NotPartial, name.GetLocation(), ImmutableDictionary<string, string?>.Empty.Add(ParametersHint, parameters), name.Text, cause);
}
