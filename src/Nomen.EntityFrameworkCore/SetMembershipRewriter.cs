using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace Nomen.EntityFrameworkCore;

/// <summary>Makes plain sequences of the sets, closed sets and keys of maps in a query. Providers know how to send only those.</summary>
internal sealed class SetMembershipRewriter : ExpressionVisitor
{
    private static readonly MethodInfo Contains = new Func<IEnumerable<Symbol>, Symbol, bool>(Enumerable.Contains).Method;

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        bool testsSymbol = node is { Method.Name: nameof(SymbolSet.Contains), Arguments: [var only] } && only.Type == typeof(Symbol);
        if (testsSymbol && (ClosedSetOf(node) ?? AsSequence(node.Object)) is { } set)
            return Expression.Call(Contains, set, Visit(node.Arguments[0]));

        // A set that is compared with a column must stay one value, so only what is passed as a sequence changes.
        IEnumerable<Expression> arguments = node.Arguments.Zip(node.Method.GetParameters(), (argument, parameter) =>
            (parameter.ParameterType == typeof(IEnumerable<Symbol>) ? AsSequence(argument) : null) ?? Visit(argument));
        return node.Update(Visit(node.Object), arguments);
    }

    private static ConstantExpression? ClosedSetOf(MethodCallExpression call) =>
        call.Method.IsStatic && call.Method.DeclaringType?.GetCustomAttribute<SymbolsAttribute>() is { } closed
            ? Expression.Constant(closed.Names.Select(Symbol.Of).ToArray())
            : null;

    private static Expression? AsSequence(Expression? set) => set switch
    {
        UnaryExpression { NodeType: ExpressionType.Convert } boxed => AsSequence(boxed.Operand),
        _ when set?.Type.Assembly != typeof(Symbol).Assembly => null,
        QueryParameterExpression { TranslationMode: { } mode } parameter =>
            new QueryParameterExpression(parameter.Name, typeof(IEnumerable<Symbol>), mode),
        QueryParameterExpression parameter => new QueryParameterExpression(parameter.Name, typeof(IEnumerable<Symbol>)),
        ConstantExpression { Value: IEnumerable<Symbol> members } => Expression.Constant(members.ToArray()),

        // EF.Constant, EF.Parameter and their kin.
        MethodCallExpression { Method.IsGenericMethod: true, Arguments: [var inner] } call when call.Method.DeclaringType == typeof(EF) =>
            AsSequence(inner) is { } sequence
                ? Expression.Call(call.Method.GetGenericMethodDefinition().MakeGenericMethod(sequence.Type), sequence)
                : null,
        _ => null,
    };
}
