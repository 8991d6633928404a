using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a setter that is sent to a struct, which is boxed for the call.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SetterOnCopyAnalyzer() : CallAnalyzer(Rules.SetterOnCopy)
{
    private const string Unknown = "*";

    protected override Diagnostic? Check(IInvocationOperation call)
    {
        if (call.TargetMethod.Name is not ("Send" or "PublicSend" or "InstanceVariableSet") || !call.TargetMethod.IsIn("Nomen.Dispatch")
            || call.Arguments is not [var receiver, var name, ..] || receiver.Value.Unconverted().Type is not { IsValueType: true } type)
        {
            return null;
        }

        bool sets = call.TargetMethod.Name == "InstanceVariableSet" || SetsCopy(name.Value, type);
        return sets ? Diagnostic.Create(Rules.SetterOnCopy, call.Syntax.GetLocation(), type.Name) : null;
    }

    // A read-only setter can only change something that the copy shares.
    private static bool SetsCopy(IOperation symbol, ITypeSymbol type)
    {
        string? name = KnownNames.Of(symbol)?.Text;
        if (symbol.Origin() is IInvocationOperation { Instance: { } getter } call && call.TargetMethod.IsSymbolMethod("ToSetter"))
            name = $"{KnownNames.Of(getter)?.Text ?? Unknown}=";

        if (type.IsReadOnly || name is not [.., not ('=' or '!' or '<' or '>'), '='])
            return false;

        ISymbol[] meant = [.. type.GetMembers().Where(member => MayBeMeant(member, name.TrimEnd('=')))];
        return meant.Length == 0 || !meant.All(member => member is IPropertySymbol { SetMethod.IsReadOnly: true });
    }

    private static bool MayBeMeant(ISymbol member, string name) => member switch
    {
        IPropertySymbol { IsIndexer: true, SetMethod: not null } => name == "[]",
        IPropertySymbol { SetMethod: not null } or IFieldSymbol { DeclaredAccessibility: Accessibility.Public } =>
            name == Unknown || string.Equals(member.Name, name.Replace("_", ""), StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
