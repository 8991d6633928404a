using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class ImmortalInputFix() : ExpressionFix("NOM104", "Leave the symbol mortal")
{
    protected override (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints) =>
        places[0] is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Expression: var symbol } }
        && (symbol is InvocationExpressionSyntax
            || places[0].Parent is not (ExpressionStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax))
            ? (places[0], symbol.ToString())
            : null;
}
