using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a key on a <c>RubyHash</c> that the same method fills under the other kind of that name.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class MixedKeysAnalyzer() : RuleAnalyzer(Rules.MixedKeys)
{
    protected override void Register(CompilationStartAnalysisContext context) =>
        context.RegisterOperationAction(Check, OperationKind.Invocation, OperationKind.PropertyReference);

    private static void Check(OperationAnalysisContext context)
    {
        if (KeyUse.Of(context.Operation) is not { } use || KeyMistakes.Against(use) is not { } first)
            return;

        string literal = NameRules.Literal(use.Name);
        var mend = Hint(first.IsSymbol ? "Symbol" : "String", literal);
        context.ReportDiagnostic(Diagnostic.Create(Rules.MixedKeys, use.Key.Syntax.GetLocation(), mend, Kind(first), literal, Kind(use)));

        static string Kind(KeyUse use) => use.IsSymbol ? "symbol" : "string";
    }
}
