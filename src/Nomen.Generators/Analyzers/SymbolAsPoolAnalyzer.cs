using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds <c>Symbol.Of(text).Name</c>. The further location is the text, if it can be passed on as it is.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SymbolAsPoolAnalyzer() : RuleAnalyzer(Rules.SymbolAsPool)
{
    protected override void Register(CompilationStartAnalysisContext context) =>
        context.RegisterOperationAction(Check, OperationKind.PropertyReference, OperationKind.Invocation);

    private static void Check(OperationAnalysisContext context)
    {
        IOperation? symbol = context.Operation switch
        {
            IPropertyReferenceOperation { Property.Name: "Name" } name => name.Instance,
            IInvocationOperation { TargetMethod.Name: "ToString" } call => call.Instance,
            _ => null,
        };

        // A literal is immortal, and so its name is one object. In a query, nothing is interned.
        if (symbol?.InternedText() is not { } text || text.Origin().ConstantText() is not null || symbol.IsInExpressionTree())
            return;

        // Symbol.Of formats in the invariant culture and a plain string does not. After "?." the text is no expression of its own.
        bool canPass = !text.Type.IsNomen("SymbolInterpolationHandler") && !IsAfterNullCheck(text);
        Location[] further = canPass ? [text.Syntax.GetLocation()] : [];
        Location place = context.Operation.Syntax.GetLocation();
        context.ReportDiagnostic(Diagnostic.Create(Rules.SymbolAsPool, place, additionalLocations: further));
    }

    private static bool IsAfterNullCheck(IOperation text) =>
        text.DescendantsAndSelf().Any(each => each is IConditionalAccessInstanceOperation);
}
