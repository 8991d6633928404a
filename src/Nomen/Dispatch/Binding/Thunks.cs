using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Overloads;

namespace Nomen.Dispatch.Binding;

/// <summary>A compiled call. It returns <see cref="Thunks.NoMatch"/> if the arguments need the binder.</summary>
internal delegate object? Thunk(object? receiver, object? first, object? second, object? third);

/// <summary>Compiles the calls in which the arguments plainly pick an overload and need no converting.</summary>
/// <remarks>
/// A thunk tests against its overloads' own parameter types and remembers none of the arguments'. So no cache here
/// can keep a type from a collectible load context alive.
/// </remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Thunks
{
    public const int MaxArguments = 3;

    public static readonly object NoMatch = new();

    private static readonly object True = true, False = false;

    public static Thunk Compile(MethodGroup group, int count)
    {
        // Without a JIT, an expression tree is interpreted, which is slower than the binder.
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return static (_, _, _, _) => NoMatch;

        ParameterExpression[] parameters = [.. Enumerable.Range(0, MaxArguments + 1).Select(_ => Expression.Parameter(typeof(object)))];
        Expression receiver = group.Type.IsValueType
            ? Expression.Unbox(parameters[0], group.Type)
            : Overload.As(parameters[0], group.Type);
        Expression[] arguments = parameters[1..(count + 1)];

        Candidate[] possible = [.. group.Candidates.Where(each => each.Overload.Fewest <= count && count <= each.Overload.Most)];
        Overload[] rivals = [.. possible.Where(each => each.Rank == possible[0].Rank).Select(each => each.Overload)];
        Expression body = Expression.Constant(NoMatch, typeof(object));
        IEnumerable<Overload> plain = rivals.Where(each => each is { CanCompile: true, IsGeneric: false, Rest: null });
        foreach (Overload overload in plain.Where(each => rivals.Length == 1 || WinsItsOwnTypes(each, group, count)))
        {
            // Alone, an overload takes all that it can. Among others, only its exact types are sure to pick it.
            Expression fits = arguments.Zip(overload.Parameters, (argument, parameter) =>
                rivals.Length == 1 ? IsAssignable(argument, parameter.Type, overload) : Expression.TypeEqual(argument, parameter.Type))
                .Aggregate((Expression)Expression.Constant(true), Expression.AndAlso);
            Expression call = overload.Express(receiver, arguments);
            body = Expression.Condition(fits, overload.IsSetter ? Expression.Block(call, arguments[^1]) : Boxed(call), body);
        }

        return Expression.Lambda<Thunk>(body, parameters).Compile();
    }

    private static Expression IsAssignable(Expression argument, Type type, Overload overload) => type.IsValueType || overload.IsCore
        ? Expression.TypeIs(argument, type)
        : Expression.OrElse(Expression.TypeIs(argument, type), Expression.ReferenceEqual(argument, Expression.Constant(null)));

    private static bool WinsItsOwnTypes(Overload overload, MethodGroup group, int count)
    {
        Type[] types = [.. overload.Parameters.Select(parameter => parameter.Type)];
        bool convertsReceiver = (overload.ReceiverParameter ?? group.Type) != group.Type;

        // No boxed value has a nullable type.
        if (types.Length != count || convertsReceiver || types.Any(type => Nullable.GetUnderlyingType(type) is not null))
            return false;

        return group.Tiers(new(types, [])).First() is [var best] && best.Overload == overload;
    }

    private static Expression Boxed(Expression result) => result.Type == typeof(bool)
        ? Expression.Condition(result, Expression.Constant(True, typeof(object)), Expression.Constant(False, typeof(object)))
        : Overload.As(result, typeof(object));
}
