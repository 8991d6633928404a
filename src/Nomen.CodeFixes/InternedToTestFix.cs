using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class InternedToTestFix() : ExpressionFix("NOM105", "Look for the text without interning it")
{
    // Fixes made side by side would all pick the same name for their variable.
    public override FixAllProvider? GetFixAllProvider() => null;

    protected override (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints)
    {
        var (interning, text, test) = (places[0], places[1], places[2]);
        if (hints["Mend"] == "PassText")
            return (interning, text.ToString());

        // A query cannot declare a variable, and after "?." the test is only the tail of an expression.
        if (hints["Mend"] != "TryGet" || test.Ancestors().Any(outer => outer is QueryExpressionSyntax or ConditionalAccessExpressionSyntax))
            return null;

        SyntaxNode scope = test.Ancestors().FirstOrDefault(outer => outer is MemberDeclarationSyntax and not GlobalStatementSyntax)
            ?? test.SyntaxTree.GetRoot();
        HashSet<string> taken = [.. scope.DescendantTokens().Select(token => token.ValueText)];
        IEnumerable<string> names = Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? "symbol" : $"symbol{number}");
        string name = names.First(each => !taken.Contains(each));
        SyntaxNode ofSymbol = test.ReplaceNode(interning, SyntaxFactory.IdentifierName(name));
        return (test, $"({SymbolType}.TryGet({text}, out var {name}) && {ofSymbol})");
    }
}
