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

    private static readonly string[] Checks =
    [
        "AllowedValues", "DeniedValues", "DefaultValue", "Required", "StringLength", "MinLength", "MaxLength", "Length",
        "EmailAddress", "Url", "Phone", "CreditCard", "FileExtensions", "Base64String",
    ];

    // By syntax, because an attribute on a record's parameter may belong to the parameter or to its property.
    protected override void Register(CompilationStartAnalysisContext context) =>
        context.RegisterSyntaxNodeAction(Check, SyntaxKind.Attribute);

    private static void Check(SyntaxNodeAnalysisContext context)
    {
        var attribute = (AttributeSyntax)context.Node;
        if (!MayCheckSymbols(attribute) || context.SemanticModel.GetTypeInfo(attribute).Type is not { } type)
            return;

        string name = type.Name.Replace("Attribute", "");
        string? fault = type.IsNomen("AllowedSymbolsAttribute") ? SetFault(attribute, context.SemanticModel)
            : name == "DefaultValue" && type.IsIn("System.ComponentModel") ? DefaultFault(attribute, context.SemanticModel)
            : name == "Required" && ExpectsEmpty(attribute) ? null
            : type.IsIn(Annotations) ? TargetFault(name, context.SemanticModel.GetTypeInfo(DeclaredType(attribute.Parent?.Parent)!).Type)
            : null;
        if (fault is not null)
            context.ReportDiagnostic(Diagnostic.Create(Rules.UnfitValidation, attribute.GetLocation(), name, fault));
    }

    // Binding an attribute is slow, and most are on other things than a member that could be a symbol.
    private static bool MayCheckSymbols(AttributeSyntax attribute) =>
        IsCalled(attribute, "AllowedSymbols") || DeclaredType(attribute.Parent?.Parent) switch
        {
            null or PredefinedTypeSyntax or NullableTypeSyntax { ElementType: PredefinedTypeSyntax } => false,
            _ => Array.Exists(Checks, check => IsCalled(attribute, check)),
        };

    private static bool IsCalled(AttributeSyntax attribute, string name) =>
        attribute.Name.GetLastToken().ValueText is var written && written.StartsWith(name, StringComparison.Ordinal);

    // Beside a list of allowed names, or with its own option, the empty symbol is no surprise.
    private static bool ExpectsEmpty(AttributeSyntax required)
    {
        IEnumerable<AttributeSyntax> all =
            required.Parent!.Parent!.ChildNodes().OfType<AttributeListSyntax>().SelectMany(list => list.Attributes);
        return all.Any(each => IsCalled(each, "AllowedSymbols"))
            || required.ArgumentList?.Arguments.Any(AllowsEmpty) == true;

        static bool AllowsEmpty(AttributeArgumentSyntax argument) =>
            argument.NameEquals?.Name.Identifier.ValueText == "AllowEmptyStrings"
            && argument.Expression.IsKind(SyntaxKind.TrueLiteralExpression);
    }

    private static string? SetFault(AttributeSyntax attribute, SemanticModel model) =>
        attribute.ArgumentList?.Arguments is [{ Expression: TypeOfExpressionSyntax given }, ..]
        && model.GetTypeInfo(given.Type).Type is { TypeKind: not TypeKind.Error } set
        && set.SetAttribute() is null
            ? $"needs a class with [Symbols], and '{set.Name}' has none"
            : null;

    private static string? DefaultFault(AttributeSyntax attribute, SemanticModel model) =>
        attribute.ArgumentList?.Arguments is [{ Expression: var value }]
        && model.GetConstantValue(value).Value is string name
        && model.GetTypeInfo(DeclaredType(attribute.Parent?.Parent)!).Type.IsSymbol()
            ? $"gives a string for a symbol, on which OpenAPI fails; write [DefaultValue(typeof(Symbol), {NameRules.Literal(name)})]"
            : null;

    private static string? TargetFault(string attribute, ITypeSymbol? target) => attribute switch
    {
        "AllowedValues" when target.IsSymbol() || HasSymbolItems(target) =>
            "refuses every symbol, since none equals a string; use [AllowedSymbols]",
        "DeniedValues" when target.IsSymbol() || HasSymbolItems(target) => $"lets every symbol pass, since none equals a string; {Instead}",
        _ when !target.IsSymbol() => null,
        "Required" => "lets the empty symbol pass; add [AllowedSymbols], keep a string with [SharedString], or set AllowEmptyStrings",
        "StringLength" or "MinLength" or "MaxLength" or "Length" => $"throws when it validates a symbol; {Instead}",
        "EmailAddress" or "Url" or "Phone" or "CreditCard" or "FileExtensions" or "Base64String" => $"refuses every symbol; {Instead}",
        _ => null,
    };

    private static bool HasSymbolItems(ITypeSymbol? type) => type is not null && type.AllInterfaces.Prepend(type).Any(IsSequenceOfSymbols);

    private static bool IsSequenceOfSymbols(ITypeSymbol type) =>
        type is INamedTypeSymbol { Name: "IEnumerable", TypeArguments: [var item] } && item.IsSymbol();

    private static TypeSyntax? DeclaredType(SyntaxNode? declaration) => declaration switch
    {
        PropertyDeclarationSyntax property => property.Type,
        FieldDeclarationSyntax field => field.Declaration.Type,
        ParameterSyntax parameter => parameter.Type,
        _ => null,
    };
}
