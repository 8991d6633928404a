using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds <c>AllSymbols()</c> where it runs on every pass of a loop.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class AllSymbolsInLoopAnalyzer() : CallAnalyzer(Rules.AllSymbolsInLoop)
{
    protected override Diagnostic? Check(IInvocationOperation call)
    {
        if (!call.TargetMethod.IsSymbolMethod("AllSymbols"))
            return null;

        for (IOperation inner = call; inner.Parent is { } outer; inner = outer)
        {
            if (outer is IAnonymousFunctionOperation or ILocalFunctionOperation)
                return null;

            bool repeats = outer switch
            {
                IForEachLoopOperation loop => inner != loop.Collection,
                IForLoopOperation loop => !loop.Before.Contains(inner),
                _ => outer is ILoopOperation,
            };
            if (repeats)
                return Diagnostic.Create(Rules.AllSymbolsInLoop, call.Syntax.GetLocation());
        }

        return null;
    }
}
