using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;

namespace Nomen.CodeFixes;

/// <summary>A fix that replaces one expression with another.</summary>
internal abstract class ExpressionFix(string id, string title) : CodeFixProvider
{
    /// <summary>A full name, which the IDE shortens where it can.</summary>
    protected const string SymbolType = "global::Nomen.Symbol", SharedStringType = "global::Nomen.SharedString";

    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [id];

    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is not { } root)
            return;

        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            ExpressionSyntax[] places = [.. diagnostic.AdditionalLocations.Prepend(diagnostic.Location)
                .Select(location => root.FindNode(location.SourceSpan, getInnermostNodeForTie: true)).OfType<ExpressionSyntax>()];
            if (places.Length != diagnostic.AdditionalLocations.Count + 1 || Mend(places, diagnostic.Properties) is not var (old, text))
                continue;

            SyntaxNode mended = Simplifiable(SyntaxFactory.ParseExpression(text)).WithTriviaFrom(old);
            Document Mended() => context.Document.WithSyntaxRoot(root.ReplaceNode(old, mended));
            context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(Mended()), id), diagnostic);
        }
    }

    /// <summary>Gives the expression to replace and its replacement, or null if no mend is safe.</summary>
    /// <param name="places">The expressions at the diagnostic's location and at its further locations.</param>
    /// <param name="hints">What the analyzer passed on.</param>
    protected abstract (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints);

    // A mend is written with full names and spare parentheses, and the IDE drops those that are not needed.
    private static ExpressionSyntax Simplifiable(ExpressionSyntax mend) => mend.ReplaceNodes(
        mend.DescendantNodesAndSelf()
            .Where(node => node is ParenthesizedExpressionSyntax || node.ToString() is SymbolType or SharedStringType),
        (_, node) => node.WithAdditionalAnnotations(Simplifier.Annotation));
}
