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
        if (call.TargetMethod.Name is not ("Equals" or "ReferenceEquals") || !ComparesObjects(call.TargetMethod.ContainingType))
            return null;

        IOperation?[] written = [call.Instance, .. call.Arguments.Select(argument => argument.Value)];
        IOperation[] operands = [.. written.OfType<IOperation>().Select(KnownApi.Unconverted)];
        if (operands.Length != 2 || !operands.Any(operand => TypeOf(operand)?.SpecialType == SpecialType.System_String))
            return null;

        if (operands.FirstOrDefault(operand => TypeOf(operand).IsSymbol()) is not { } symbol)
            return null;

        // A variable of type object has no Name to compare.
        Location[] further = symbol.Type.IsSymbol() ? [symbol.Syntax.GetLocation()] : [];
        string role = symbol == call.Instance ? "Receiver" : "Argument";
        return Diagnostic.Create(Rules.ComparedWithString, call.Syntax.GetLocation(), further, Hint("Role", role));
    }

    private static bool ComparesObjects(ITypeSymbol owner) =>
        owner.IsSymbol() || owner.SpecialType is SpecialType.System_Object or SpecialType.System_String;

    private static ITypeSymbol? TypeOf(IOperation operand) =>
        operand.Type?.SpecialType == SpecialType.System_Object ? operand.Origin().Type : operand.Type;
}
