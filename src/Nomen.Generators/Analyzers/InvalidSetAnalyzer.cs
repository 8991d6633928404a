using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Nomen.Generators.Sets;

namespace Nomen.Generators.Analyzers;

/// <summary>Says why a closed set, or one of its members, was not generated.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class InvalidSetAnalyzer() : RuleAnalyzer(Rules.InvalidName, Rules.MemberCollision, Rules.InvalidSet)
{
    protected override void Register(CompilationStartAnalysisContext context) => context.RegisterSymbolAction(Check, SymbolKind.NamedType);

    private static void Check(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (type.SetAttribute() is not { ApplicationSyntaxReference: { } syntax } attribute)
            return;

        var place = Location.Create(syntax.SyntaxTree, syntax.Span);
        SetModel.Read(type, attribute, (rule, arguments) => context.ReportDiagnostic(Diagnostic.Create(rule, place, arguments)));
    }
}
