using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Nomen.Generators.Literals;

namespace Nomen.Generators.Analyzers;

/// <summary>Tells which symbol or string an expression is, where that cannot change.</summary>
internal static class KnownNames
{
    /// <summary>Sees through literals, local variables, closed sets and read-only statics.</summary>
    public static (string Text, bool IsSymbol)? Of(IOperation operation)
    {
        IOperation origin = operation.Origin();
        if (origin is IMemberReferenceOperation { Member: { IsStatic: true } member, ConstantValue.HasValue: false } && NameOf(member) is { } name)
            return (name, origin.Type.IsSymbol());

        IOperation? interned = origin.InternedText();
        return (interned ?? origin).ConstantText() is { } text ? (text, interned is not null) : null;
    }

    private static string? NameOf(ISymbol member)
    {
        if (member.Locations is [{ SourceTree.FilePath: var path }] && path.EndsWith(SymGenerator.FileName, StringComparison.Ordinal))
            return member.Name;

        if (member.ContainingType.SetAttribute() is not null && NameInSet(member) is { } name)
            return name;

        // The declaration may be in another file, for which an analyzer has no semantic model.
        return member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { IsReadOnly: true } && member.DeclaringSyntaxReferences is [var declaration]
            ? declaration.GetSyntax() switch
            {
                VariableDeclaratorSyntax field => Spelled(field.Initializer?.Value, (member as IFieldSymbol)?.Type),
                PropertyDeclarationSyntax property => Spelled(property.Initializer?.Value ?? property.ExpressionBody?.Expression, (member as IPropertySymbol)?.Type),
                _ => null,
            }
            : null;
    }

    private static string? NameInSet(ISymbol member) => member.ContainingType.GetTypeMembers("Case").SelectMany(cases => cases.GetMembers(member.Name))
        .SelectMany(each => each.GetAttributes()).FirstOrDefault()?.ConstructorArguments.FirstOrDefault().Value as string;

    private static string? Spelled(ExpressionSyntax? value, ITypeSymbol? type) => value switch
    {
        _ when !type.IsSymbol() => type?.SpecialType == SpecialType.System_String ? Text(value) : null,
        MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: SymGenerator.ClassName } } literal => literal.Name.Identifier.ValueText,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ToSymbol" } call } => Text(call.Expression),
        InvocationExpressionSyntax { ArgumentList.Arguments: [var text] } call when call.Expression.ToString() is "Symbol.Of" or "Nomen.Symbol.Of" =>
            Text(text.Expression),
        _ => null,
    };

    private static string? Text(ExpressionSyntax? value) => (value as LiteralExpressionSyntax)?.Token.Value as string;
}
