using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds <c>MakeImmortal()</c> on a symbol that was just made of text that varies.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ImmortalInputAnalyzer() : CallAnalyzer(Rules.ImmortalInput)
{
    protected override Diagnostic? Check(IInvocationOperation call) =>
        call.TargetMethod.IsSymbolMethod("MakeImmortal") && call.Instance is { } symbol && ComesFromVaryingText(symbol.Origin())
            ? Diagnostic.Create(Rules.ImmortalInput, call.Syntax.GetLocation())
            : null;

    private static bool ComesFromVaryingText(IOperation symbol)
    {
        if (symbol.InternedText() is { } text)
            return text.Origin().ConstantText() is null;

        return symbol is IInvocationOperation call && call.TargetMethod.ContainingType.IsSymbol() && (call.Instance is { } source
            ? ComesFromVaryingText(source.Unconverted())
            : call.Arguments is [var first, ..] && first.Value.ConstantText() is null);
    }
}
