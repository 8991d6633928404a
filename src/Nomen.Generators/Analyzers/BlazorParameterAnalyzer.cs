using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a symbol that a Blazor component expects from its route or its query, which Blazor reads only into a fixed list of types.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class BlazorParameterAnalyzer() : RuleAnalyzer(Rules.UnboundParameter)
{
    private const string Components = "Microsoft.AspNetCore.Components";

    protected override bool ReadsRazor => true;

    protected override void Register(CompilationStartAnalysisContext context)
    {
        if (context.Compilation.GetTypeByMetadataName($"{Components}.ComponentBase") is not null)
            context.RegisterSymbolAction(Check, SymbolKind.Property);
    }

    private static void Check(SymbolAnalysisContext context)
    {
        var property = (IPropertySymbol)context.Symbol;
        ITypeSymbol item = property.Type is IArrayTypeSymbol array ? array.ElementType : property.Type;
        if (!item.IsSymbol())
            return;

        bool isInQuery = AttributesOf(property, "SupplyParameterFromQueryAttribute").Any();
        if (!isInQuery && !IsInRoute(property))
            return;

        string source = isInQuery ? "the query" : "the route";
        context.ReportDiagnostic(Diagnostic.Create(Rules.UnboundParameter, property.Locations[0], property.Name, source));
    }

    private static bool IsInRoute(IPropertySymbol property)
    {
        IEnumerable<string> templates = AttributesOf(property.ContainingType, "RouteAttribute")
            .Select(route => route.ConstructorArguments.FirstOrDefault().Value as string ?? "");
        return AttributesOf(property, "ParameterAttribute").Any()
            && templates.Any(template => Regex.IsMatch(template, $@"\{{\**{property.Name}[}}:?]", RegexOptions.IgnoreCase));
    }

    private static IEnumerable<AttributeData> AttributesOf(ISymbol symbol, string name) =>
        symbol.GetAttributes().Where(each => each.AttributeClass?.Name == name && each.AttributeClass.IsIn(Components));
}
