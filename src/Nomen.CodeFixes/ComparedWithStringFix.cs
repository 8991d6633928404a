using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class ComparedWithStringFix() : ExpressionFix("NOM101", "Compare the symbol's name")
{
    protected override (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints)
    {
        // The other arms of a switch may need the object.
        if (places is not [InvocationExpressionSyntax call, var symbol])
            return null;

        // Two strings with the same text need not be the same object.
        if (call.Expression.GetLastToken().ValueText != "Equals")
            return null;

        // In symbol?.Equals(text), the null check goes on to cover the name.
        if (call.Expression is MemberBindingExpressionSyntax && hints["Role"] == "Receiver")
        {
            return symbol.Parent is ConditionalAccessExpressionSyntax { WhenNotNull: var rest } access
                ? (access, $"{symbol}?.Name{rest}")
                : null;
        }

        return (symbol, $"({symbol}){(hints["Role"] == "Receiver" ? "" : "?")}.Name");
    }
}
