using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Query;

namespace Nomen.EntityFrameworkCore;

/// <summary>Steers around two shortcuts of the provider for PostgreSQL, which hold for strings but not for converted values.</summary>
internal sealed class NpgsqlRewriter : ExpressionVisitor
{
    public const string Provider = "Npgsql.EntityFrameworkCore.PostgreSQL";

    /// <summary>Stands for a constant with its type spelled out in SQL, as a function that takes any type needs it.</summary>
    public static readonly MethodInfo Typed = new Func<Symbol, Symbol>(Itself).Method;

    private static readonly MethodInfo Where =
        new Func<IEnumerable<Symbol>, Func<Symbol, bool>, IEnumerable<Symbol>>(Enumerable.Where).Method;
    private static readonly MethodInfo Contains = new Func<IEnumerable<Symbol>, Symbol, bool>(Enumerable.Contains).Method;

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        node = (MethodCallExpression)base.VisitMethodCall(node);
        if (SearchOf(node) is (MemberExpression { Expression: not null }, ConstantExpression { Value: Symbol } constant))
            return node.Update(node.Object, [.. node.Arguments.SkipLast(1), Expression.Call(Typed, constant)]);

        if (node.Method.DeclaringType != typeof(Enumerable) || node.Arguments is not [var first, var second])
            return node;

        // Where the provider compares a parameter with a whole column, it converts it as the column's kind of collection.
        return (node.Method.Name, first, second) switch
        {
            ("Any", _, LambdaExpression test) when IsParameter(first) && ListIn(test) is { } column =>
                node.Update(null, [column, Expression.Lambda(Expression.Call(Contains, first, test.Parameters[0]), test.Parameters)]),
            ("All", _, LambdaExpression test) when ListIn(test) is { } column => node.Update(null, [Beside(column, first), second]),
            ("Intersect" or "Except", _, _) => node.Update(null, [Beside(second, first), Beside(first, second)]),
            _ => node,
        };
    }

    // Entity Framework Core makes a Contains of Any(item => item == constant).
    protected override Expression VisitBinary(BinaryExpression node) => node switch
    {
        { Left: ParameterExpression, Right: ConstantExpression { Value: Symbol } } =>
            node.Update(node.Left, node.Conversion, Expression.Call(Typed, node.Right)),
        { Left: ConstantExpression { Value: Symbol }, Right: ParameterExpression } =>
            node.Update(Expression.Call(Typed, node.Left), node.Conversion, node.Right),
        _ => base.VisitBinary(node),
    };

    private static Symbol Itself(Symbol symbol) => symbol;

    private static bool IsParameter(Expression list) => list is QueryParameterExpression && HasSymbols(list);

    private static bool HasSymbols(Expression list) => list.Type.IsAssignableTo(typeof(IEnumerable<Symbol>));

    // A filter makes rows of a parameter, and those are converted one by one.
    private static Expression Beside(Expression column, Expression list)
    {
        Expression<Func<Symbol, bool>> filter = symbol => symbol != null;
        return IsParameter(list) && list.Type != column.Type ? Expression.Call(Where, list, filter) : list;
    }

    private static (Expression? List, Expression? Item) SearchOf(Expression test) => test switch
    {
        MethodCallExpression { Method.Name: "Contains", Object: { } list, Arguments: [var item] } => (list, item),
        MethodCallExpression { Method.Name: "Contains", Object: null, Arguments: [var list, var item] } => (list, item),
        _ => default,
    };

    /// <summary>The member that a lambda does nothing but search for its parameter.</summary>
    private static MemberExpression? ListIn(LambdaExpression test) =>
        SearchOf(test.Body) is (MemberExpression list, var item) && item == test.Parameters[0] && HasSymbols(list) ? list : null;
}
