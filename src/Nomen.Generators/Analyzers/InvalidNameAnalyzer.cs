using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds constants that could never be interned.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class InvalidNameAnalyzer() : CallAnalyzer(Rules.InvalidName)
{
    protected override Diagnostic? Check(IInvocationOperation call) =>
        call.InternedText() is { } text && text.ConstantText() is { } name && NameRules.Fault(name) is { } fault
            ? Diagnostic.Create(Rules.InvalidName, text.Syntax.GetLocation(), fault)
            : null;
}
