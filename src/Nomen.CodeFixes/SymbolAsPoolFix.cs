using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class SymbolAsPoolFix() : ExpressionFix("NOM109", "Use a shared string")
{
    protected override (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints) =>
        places is [var name, var text] ? (name, $"{SharedStringType}.Of({text})") : null;
}
