using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
            return !IsConstant(text);

        if (symbol is not IInvocationOperation call || !call.TargetMethod.ContainingType.IsSymbol())
            return false;

        // It is derived from another symbol, as by Upcase, or made by a static method such as FromText.
        if (call.Instance is { } source)
            return ComesFromVaryingText(source.Unconverted());

        return call.Arguments is [var first, ..] && !IsConstant(first.Value);
    }

    /// <summary>Whether it is a constant, or any item of a list of them.</summary>
    private static bool IsConstant(IOperation text) => text.Origin() switch
    {
        ILocalReferenceOperation variable => LoopOf(variable) is { } loop && AreConstants(loop.Collection),
        IArrayElementReferenceOperation item => AreConstants(item.ArrayReference),
        var origin => origin.ConstantText() is not null,
    };

    private static IForEachLoopOperation? LoopOf(ILocalReferenceOperation variable)
    {
        for (IOperation? outer = variable; outer is not null; outer = outer.Parent)
        {
            if (outer is IForEachLoopOperation loop && loop.Locals.Contains(variable.Local, SymbolEqualityComparer.Default))
                return loop;
        }

        return null;
    }

    private static bool AreConstants(IOperation list) => list.Origin() switch
    {
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues.All(item => item.ConstantText() is not null),
        ICollectionExpressionOperation items => items.Elements.All(item => item.ConstantText() is not null),
        IInvocationOperation { TargetMethod: { Name: "GetNames", ContainingType.SpecialType: SpecialType.System_Enum } } => true,
        IInvocationOperation { TargetMethod.Name: "Split", Instance: { } text } => text.ConstantText() is not null,
        IFieldReferenceOperation { Field: { IsReadOnly: true, Type: IArrayTypeSymbol, DeclaringSyntaxReferences: [var declaration] } } =>
            declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var value } && ListsLiterals(value),
        _ => false,
    };

    // The declaration may be in another file, for which an analyzer has no semantic model.
    private static bool ListsLiterals(SyntaxNode value) => value switch
    {
        CollectionExpressionSyntax list =>
            list.Elements.All(each => each is ExpressionElementSyntax { Expression: LiteralExpressionSyntax }),
        InitializerExpressionSyntax list => list.Expressions.All(each => each is LiteralExpressionSyntax),
        _ => value.ChildNodes().OfType<InitializerExpressionSyntax>().Any(ListsLiterals),
    };
}
