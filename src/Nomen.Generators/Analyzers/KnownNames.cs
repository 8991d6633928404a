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
        bool isConstant = origin.ConstantValue.HasValue;
        if (!isConstant && origin is IMemberReferenceOperation { Member: { IsStatic: true } member } && NameOf(member) is { } name)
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
        SyntaxNode? declaration = member.DeclaringSyntaxReferences is [var only] ? only.GetSyntax() : null;
        return (member, declaration) switch
        {
            (IFieldSymbol { IsReadOnly: true } field, VariableDeclaratorSyntax syntax) => Spelled(syntax.Initializer?.Value, field.Type),
            (IPropertySymbol { IsReadOnly: true } property, PropertyDeclarationSyntax syntax) =>
                Spelled(syntax.Initializer?.Value ?? syntax.ExpressionBody?.Expression, property.Type),
            _ => null,
        };
    }

    // The generator puts each member's name in an attribute on its case.
    private static string? NameInSet(ISymbol member)
    {
        IEnumerable<ISymbol> cases = member.ContainingType.GetTypeMembers("Case").SelectMany(type => type.GetMembers(member.Name));
        AttributeData? attribute = cases.SelectMany(each => each.GetAttributes()).FirstOrDefault();
        return attribute?.ConstructorArguments.FirstOrDefault().Value as string;
    }

    private static string? Spelled(ExpressionSyntax? value, ITypeSymbol type)
    {
        if (type.SpecialType == SpecialType.System_String)
            return Text(value);

        return type.IsSymbol() ? SpelledSymbol(value) : null;
    }

    private static string? SpelledSymbol(ExpressionSyntax? value) => value switch
    {
        // Sym.name
        MemberAccessExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.ValueText: SymGenerator.ClassName } } literal =>
            literal.Name.Identifier.ValueText,

        // "name".ToSymbol()
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ToSymbol" } call } =>
            Text(call.Expression),

        // Symbol.Of("name")
        InvocationExpressionSyntax { ArgumentList.Arguments: [var text] } call when IsSymbolOf(call) => Text(text.Expression),
        _ => null,
    };

    private static bool IsSymbolOf(InvocationExpressionSyntax call) => call.Expression.ToString() is "Symbol.Of" or "Nomen.Symbol.Of";

    private static string? Text(ExpressionSyntax? value) => (value as LiteralExpressionSyntax)?.Token.Value as string;
}
