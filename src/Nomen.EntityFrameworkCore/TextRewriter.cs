using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Nomen.EntityFrameworkCore;

/// <summary>Asks of a symbol's name what a query asks of the symbol as text, since providers translate that for strings.</summary>
internal sealed class TextRewriter(IModel? model) : ExpressionVisitor
{
    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        bool takesText = node.Arguments is [var only] && only.Type == typeof(string);
        return node.Method.Name is nameof(Symbol.StartsWith) or nameof(Symbol.EndsWith) && takesText && IsStored(node.Object)
            ? Expression.Call(NameOf(node.Object!), typeof(string).GetMethod(node.Method.Name, [typeof(string)])!, Visit(node.Arguments[0]))
            : base.VisitMethodCall(node);
    }

    protected override Expression VisitMember(MemberExpression node) => node.Member.Name switch
    {
        nameof(Symbol.Length) when IsStored(node.Expression) => Expression.Property(NameOf(node.Expression!), nameof(string.Length)),
        nameof(Symbol.IsEmpty) when IsStored(node.Expression) => Expression.Equal(NameOf(node.Expression!), Expression.Constant("")),
        _ => base.VisitMember(node),
    };

    protected override Expression VisitBinary(BinaryExpression node)
    {
        if (node.NodeType != ExpressionType.Add || node.Type != typeof(string))
            return base.VisitBinary(node);

        var (left, right) = (AsText(node.Left), AsText(node.Right));
        return left.Type == typeof(string) && right.Type == typeof(string)
            ? Expression.Add(left, right, typeof(string).GetMethod(nameof(string.Concat), [typeof(string), typeof(string)]))
            : base.VisitBinary(node);
    }

    private static bool HasColumn(IEntityType entity, MemberExpression member) =>
        SymbolTypeMappings.StoresName(entity.FindProperty(member.Member.Name)?.FindRelationalTypeMapping());

    // Any other symbol is computed on the client, where a string's answers differ: it compares by culture.
    private bool IsStored(Expression? symbol) => symbol?.Type == typeof(Symbol) && symbol switch
    {
        MethodCallExpression { Method.DeclaringType.Namespace: "System.Linq" or "System.Collections.Generic" } => true,
        MethodCallExpression call => call.Method.DeclaringType == typeof(EF),
        MemberExpression { Expression.Type: var owner } member =>
            model?.FindEntityTypes(owner).All(entity => HasColumn(entity, member)) != false,
        BinaryExpression { NodeType: ExpressionType.Coalesce } either => IsStored(either.Left) && IsStored(either.Right),
        ConditionalExpression choice => IsStored(choice.IfTrue) && IsStored(choice.IfFalse),
        _ => symbol is not (UnaryExpression or InvocationExpression),
    };

    private MemberExpression NameOf(Expression symbol) => Expression.Property(Visit(symbol), nameof(Symbol.Name));

    private Expression AsText(Expression operand)
    {
        Expression bare = operand is UnaryExpression { NodeType: ExpressionType.Convert } boxed ? boxed.Operand : operand;
        return IsStored(bare) ? NameOf(bare) : Visit(operand);
    }
}
