using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Nomen.Generators.Literals;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a call of <c>Sym.Hash</c> or <c>Sym.Keywords</c> that has its own order of keys, and no interceptor to keep it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class KeyOrderAnalyzer() : RuleAnalyzer(Rules.KeysReordered)
{
    protected override bool ReadsRazor => true;

    protected override void Register(CompilationStartAnalysisContext context)
    {
        if (context.Compilation.SyntaxTrees.Any(file => file.FilePath.EndsWith(SymGenerator.FileName, StringComparison.Ordinal)))
            context.RegisterSyntaxNodeAction(Check, SyntaxKind.InvocationExpression);
    }

    private static void Check(SyntaxNodeAnalysisContext context)
    {
        var call = (InvocationExpressionSyntax)context.Node;
        if (call.Expression is not MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Hash" or "Keywords" })
            return;

        // With a dynamic argument, the compiler may name only the candidates.
        string?[] written = [.. call.ArgumentList.Arguments.Select(argument => argument.NameColon?.Name.Identifier.ValueText)];
        SymbolInfo meaning = context.SemanticModel.GetSymbolInfo(call, context.CancellationToken);
        string[]? order = meaning.CandidateSymbols.Prepend(meaning.Symbol).OfType<IMethodSymbol>()
            .Where(method => method.IsInFile(SymGenerator.FileName))
            .Select(method => method.Parameters.Skip(1).Select(parameter => parameter.Name).ToArray())
            .FirstOrDefault(keys => keys.Length == written.Length && keys.All(written.Contains));
        if (order is null || order.SequenceEqual(written))
            return;

        if (context.SemanticModel.GetInterceptorMethod(call, context.CancellationToken) is null)
            context.ReportDiagnostic(Diagnostic.Create(Rules.KeysReordered, call.GetLocation(), string.Join(", ", order)));
    }
}
