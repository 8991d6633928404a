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
        context.ConfigureGeneratedCodeAnalysis(
            ReadsRazor
                ? GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
                : GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (Mentions.In(start.Compilation).HasFlag(Topics.Nomen | Topic))
                Register(start);
        });
    }

    /// <summary>What a project must mention, beside Nomen, for this to run.</summary>
    protected virtual Topics Topic => Topics.Symbols;

    /// <summary>Whether it also looks at generated code, which is what a Razor file is to the compiler.</summary>
    protected virtual bool ReadsRazor => false;

    protected abstract void Register(CompilationStartAnalysisContext context);

    /// <summary>Tells a code fix which mend fits.</summary>
    protected static ImmutableDictionary<string, string?> Hint(string key, string value) =>
        ImmutableDictionary<string, string?>.Empty.Add(key, value);
}

/// <summary>An analyzer that looks at one call at a time.</summary>
internal abstract class CallAnalyzer(DiagnosticDescriptor rule) : RuleAnalyzer(rule)
{
    protected sealed override void Register(CompilationStartAnalysisContext context) => context.RegisterOperationAction(
        call =>
        {
            if (Check((IInvocationOperation)call.Operation) is { } diagnostic)
                call.ReportDiagnostic(diagnostic);
        },
        OperationKind.Invocation);

    protected abstract Diagnostic? Check(IInvocationOperation call);
}
