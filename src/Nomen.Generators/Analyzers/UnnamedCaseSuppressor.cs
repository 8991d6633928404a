using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Nomen.Generators.Analyzers;

/// <summary>
/// The compiler wants a switch on any enum to cover unnamed values too. The discard that would silence it would also
/// silence the warning for a missing case, and a closed set's <c>CaseOf</c> gives no unnamed value.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UnnamedCaseSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Rule = new("NOM901", "CS8524", "A closed set has no unnamed cases.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [Rule];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (GoverningType(diagnostic.Location, context) is { Name: "Case", ContainingType: { } set } && set.SetAttribute() is not null)
                context.ReportSuppression(Suppression.Create(Rule, diagnostic));
        }
    }

    /// <summary>The type that is switched on, at the place of a warning.</summary>
    private static ITypeSymbol? GoverningType(Location warning, SuppressionAnalysisContext context)
    {
        SyntaxToken? keyword = warning.SourceTree?.GetRoot(context.CancellationToken).FindToken(warning.SourceSpan.Start);
        return keyword?.Parent is SwitchExpressionSyntax choice
            ? context.GetSemanticModel(choice.SyntaxTree).GetTypeInfo(choice.GoverningExpression, context.CancellationToken).Type
            : null;
    }
}
