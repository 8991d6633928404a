using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class MixedKeysFix() : ExpressionFix("NOM102", "Use the key that the hash is filled with")
{
    protected override (ExpressionSyntax Old, string Text)? Mend(ExpressionSyntax[] places, ImmutableDictionary<string, string?> hints) =>
        (places[0], hints.TryGetValue("Symbol", out string? name) ? $"{SymbolType}.Of({name})" : hints["String"]!);
}
