using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a setter that is sent to a struct, which is boxed for the call.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SetterOnCopyAnalyzer() : CallAnalyzer(Rules.SetterOnCopy)
{
    protected override Diagnostic? Check(IInvocationOperation call)
    {
        if (call.TargetMethod.Name is not ("Send" or "PublicSend" or "InstanceVariableSet") || !call.TargetMethod.IsIn("Nomen.Dispatch")
            || call.Arguments is not [var receiver, var name, ..] || receiver.Value.Unconverted().Type is not { IsValueType: true } type)
        {
            return null;
        }

        // A read-only struct's setter can only change something that the copy shares.
        bool sets = call.TargetMethod.Name == "InstanceVariableSet"
            || !type.IsReadOnly && KnownNames.Of(name.Value)?.Text is [.., not ('=' or '!' or '<' or '>'), '='];
        return sets ? Diagnostic.Create(Rules.SetterOnCopy, call.Syntax.GetLocation(), type.Name) : null;
    }
}
