using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds validation attributes for strings on symbols, and <c>[AllowedSymbols]</c> with a type that is no set.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UnfitValidationAnalyzer() : RuleAnalyzer(Rules.UnfitValidation)
{
    private const string Annotations = "System.ComponentModel.DataAnnotations";
    private const string Instead = "use [AllowedSymbols], or [RegularExpression], which reads the name";

    // By syntax, because an attribute on a record's parameter may belong to the parameter or to its property.
    protected override void Register(AnalysisContext context) => context.RegisterSyntaxNodeAction(Check, SyntaxKind.Attribute);

    private static void Check(SyntaxNodeAnalysisContext context)
    {
        var attribute = (AttributeSyntax)context.Node;
        if (context.SemanticModel.GetTypeInfo(attribute).Type is not { } type)
            return;

        string name = type.Name.Replace("Attribute", "");
        string? fault = type.IsNomen("AllowedSymbolsAttribute") ? SetFault(attribute, context.SemanticModel)
            : type.IsIn(Annotations) ? TargetFault(name, TypeOf(attribute.Parent?.Parent, context.SemanticModel))
            : null;
        if (fault is not null)
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnfitValidation, attribute.GetLocation(), name, fault));
    }

    private static string? SetFault(AttributeSyntax attribute, SemanticModel model) =>
        attribute.ArgumentList?.Arguments is [{ Expression: TypeOfExpressionSyntax given }, ..]
        && model.GetTypeInfo(given.Type).Type is { TypeKind: not TypeKind.Error } set
        && set.SetAttribute() is null
            ? $"needs a class with [Symbols], and '{set.Name}' has none"
            : null;

    private static string? TargetFault(string attribute, ITypeSymbol? target) => attribute switch
    {
        "AllowedValues" when target.IsSymbol() || HasSymbolItems(target) => "refuses every symbol, since none equals a string; use [AllowedSymbols]",
        "DeniedValues" when target.IsSymbol() || HasSymbolItems(target) => $"lets every symbol pass, since none equals a string; {Instead}",
        _ when !target.IsSymbol() => null,
        "StringLength" or "MinLength" or "MaxLength" or "Length" => $"throws when it validates a symbol; {Instead}",
        "EmailAddress" or "Url" or "Phone" or "CreditCard" or "FileExtensions" or "Base64String" => $"refuses every symbol; {Instead}",
        _ => null,
    };

    private static bool HasSymbolItems(ITypeSymbol? type) =>
        type is not null && type.AllInterfaces.Prepend(type).Any(each => each is INamedTypeSymbol { Name: "IEnumerable", TypeArguments: [var item] } && item.IsSymbol());

    private static ITypeSymbol? TypeOf(SyntaxNode? declaration, SemanticModel model)
    {
        TypeSyntax? type = declaration switch
        {
            PropertyDeclarationSyntax property => property.Type,
            FieldDeclarationSyntax field => field.Declaration.Type,
            ParameterSyntax parameter => parameter.Type,
            _ => null,
        };
        return type is null ? null : model.GetTypeInfo(type).Type;
    }
}
