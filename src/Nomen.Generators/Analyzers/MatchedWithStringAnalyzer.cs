using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a string pattern for a symbol that was made an object, which the compiler would otherwise refuse.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class MatchedWithStringAnalyzer() : RuleAnalyzer(Rules.ComparedWithString)
{
    protected override void Register(CompilationStartAnalysisContext context) =>
        context.RegisterOperationAction(Check, OperationKind.ConstantPattern);

    private static void Check(OperationAnalysisContext context)
    {
        var pattern = (IConstantPatternOperation)context.Operation;
        if (pattern.Value.ConstantText() is not null && Subject(pattern.Parent)?.Origin().Type.IsSymbol() == true)
            context.ReportDiagnostic(Diagnostic.Create(Rules.ComparedWithString, pattern.Syntax.GetLocation()));
    }

    private static IOperation? Subject(IOperation? around) => around switch
    {
        IIsPatternOperation test => test.Value,
        ISwitchExpressionOperation choice => choice.Value,
        ISwitchOperation choice => choice.Value,
        IBinaryPatternOperation or INegatedPatternOperation => Subject(around.Parent),
        ISwitchExpressionArmOperation or IPatternCaseClauseOperation or ISwitchCaseOperation => Subject(around.Parent),
        _ => null,
    };
}
