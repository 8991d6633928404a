using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds <c>Equals</c> between a symbol and a string. The further location is the symbol.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ComparedWithStringAnalyzer() : CallAnalyzer(Rules.ComparedWithString)
{
    protected override Diagnostic? Check(IInvocationOperation call)
    {
        ITypeSymbol owner = call.TargetMethod.ContainingType;
        if (call.TargetMethod.Name is not ("Equals" or "ReferenceEquals") || !(owner.IsSymbol() || owner.SpecialType is SpecialType.System_Object or SpecialType.System_String))
            return null;

        IOperation[] operands = [.. call.Arguments.Select(argument => argument.Value).Prepend(call.Instance).OfType<IOperation>().Select(KnownApi.Unconverted)];
        return operands.Length == 2 && operands.Any(operand => operand.Type?.SpecialType == SpecialType.System_String)
            && operands.FirstOrDefault(operand => operand.Type.IsSymbol()) is { } symbol
            ? Diagnostic.Create(Rules.ComparedWithString, call.Syntax.GetLocation(), [symbol.Syntax.GetLocation()], Hint("Role", symbol == call.Instance ? "Receiver" : "Argument"))
            : null;
    }
}
