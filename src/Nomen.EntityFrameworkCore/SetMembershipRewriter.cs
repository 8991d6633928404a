using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;

namespace Nomen.EntityFrameworkCore;

/// <summary>Turns <c>Contains</c> of a <see cref="SymbolSet"/> or a closed set into LINQ's, which providers translate.</summary>
internal sealed class SetMembershipRewriter : ExpressionVisitor, IQueryExpressionInterceptor
{
    private static readonly MethodInfo Contains = new Func<IEnumerable<Symbol>, Symbol, bool>(Enumerable.Contains).Method;

    public Expression QueryCompilationStarting(Expression queryExpression, QueryExpressionEventData eventData) => Visit(queryExpression);

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        bool testsSymbol = node is { Method.Name: nameof(SymbolSet.Contains), Arguments: [var only] } && only.Type == typeof(Symbol);
        return testsSymbol && SetOf(node) is { } set
            ? Expression.Call(Contains, set, Visit(node.Arguments[0]))
            : base.VisitMethodCall(node);
    }

    private static Expression? SetOf(MethodCallExpression call)
    {
        // Providers know how to send a sequence as a parameter, but not a set.
        if (call.Method.DeclaringType == typeof(SymbolSet))
        {
            return call.Object switch
            {
                QueryParameterExpression parameter => new QueryParameterExpression(parameter.Name, typeof(IEnumerable<Symbol>)),
                ConstantExpression { Value: SymbolSet set } => Expression.Constant(set.ToArray()),
                _ => null,
            };
        }

        SymbolsAttribute? closed = call.Method.IsStatic ? call.Method.DeclaringType?.GetCustomAttribute<SymbolsAttribute>() : null;
        return closed is null ? null : Expression.Constant(closed.Names.Select(Symbol.Of).ToArray());
    }
}
