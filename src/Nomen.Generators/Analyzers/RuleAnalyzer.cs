using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>The set-up that every analyzer shares.</summary>
internal abstract class RuleAnalyzer(params DiagnosticDescriptor[] rules) : DiagnosticAnalyzer
{
    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. rules];

    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        Register(context);
    }

    protected abstract void Register(AnalysisContext context);

    /// <summary>Tells a code fix which mend fits.</summary>
    protected static ImmutableDictionary<string, string?> Hint(string key, string value) => ImmutableDictionary<string, string?>.Empty.Add(key, value);
}

/// <summary>An analyzer that looks at one call at a time.</summary>
internal abstract class CallAnalyzer(DiagnosticDescriptor rule) : RuleAnalyzer(rule)
{
    protected sealed override void Register(AnalysisContext context) => context.RegisterOperationAction(
        call =>
        {
            if (Check((IInvocationOperation)call.Operation) is { } diagnostic)
                call.ReportDiagnostic(diagnostic);
        },
        OperationKind.Invocation);

    protected abstract Diagnostic? Check(IInvocationOperation call);
}
