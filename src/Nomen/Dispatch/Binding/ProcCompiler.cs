using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Core;
using Nomen.Dispatch.Overloads;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>Makes typed procs: the member is chosen from static types, and called with nothing boxed.</summary>
/// <remarks>Open objects are the exception to both suppressions, and warn when they are made.</remarks>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "ToProc's type parameter keeps all members of the receiver's type.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Code is emitted only where there is a JIT.")]
internal static class ProcCompiler
{
    public static TDelegate Compile<TDelegate>(Symbol name, Type receiverType, Type[] argumentTypes, Type result) where TDelegate : Delegate
    {
        ParameterExpression receiver = Expression.Parameter(receiverType);
        ParameterExpression[] arguments = [.. argumentTypes.Select(type => Expression.Parameter(type))];

        // An open object's methods can change at any time, so it is asked on every call.
        if (receiverType.IsAssignableTo(typeof(OpenObject)))
            return Expression.Lambda<TDelegate>(SendToOpen(name, receiver, arguments, result), [receiver, .. arguments]).Compile();

        Plan plan = Choose(name, receiverType, argumentTypes);
        Overload overload = plan.Overload;
        Expression body = plan.Express(receiver, arguments);

        // Ruby has one kind of integer, so to_i may fill an int.
        if (overload.IsCore && body.Type == typeof(long) && result == typeof(int))
            body = Expression.ConvertChecked(body, result);

        Type given = body.Type == typeof(void) ? typeof(object) : body.Type;
        Conversion? conversion = body.Type == typeof(object) ? new(result) : Conversion.Between(given, result);
        if (conversion is not { IsByValue: false })
        {
            string member = $"{name.Inspect()} of {TypeNames.Full(receiverType)}";
            string fault = $"{member} gives a {TypeNames.Full(body.Type)}, which is not a {TypeNames.Full(result)}.";
            throw new ArgumentException(fault, nameof(name));
        }

        body = conversion.Express(body);
        if (receiverType.IsInterface || receiverType.IsAssignableFrom(typeof(OpenObject)))
        {
            Expression isOpen = Expression.TypeIs(receiver, typeof(OpenObject));
            body = Expression.Condition(isOpen, SendToOpen(name, receiver, arguments, result), body);
        }
        else if (!plan.Spreads && overload.PlainMethod is { } method && Forward(typeof(TDelegate), method) is TDelegate direct)
        {
            return direct;
        }

        return Expression.Lambda<TDelegate>(body, [receiver, .. arguments]).Compile();
    }

    // Both beat an expression tree: with a JIT it cannot be inlined, and without one it is interpreted.
    private static Delegate? Forward(Type delegateType, MethodInfo method) => RuntimeFeature.IsDynamicCodeCompiled
        ? ProcEmitter.TryEmit(delegateType, method)
        : Delegate.CreateDelegate(delegateType, method, throwOnBindFailure: false);

    private static Plan Choose(Symbol name, Type receiverType, Type[] argumentTypes)
    {
        MethodTable table = MethodTable.OfInstances(receiverType);
        if (table.Find(name.Name, publicOnly: true) is not { } group)
        {
            string receiver = Receivers.DescribeInstanceOf(receiverType);
            throw DispatchErrors.Undefined(name, receiver, table.Listed(isPublic: true), table.ObstacleTo(name.Name));
        }

        return group.Choose(new CallShape(argumentTypes, [])) is { Overload.CanCompile: true } plan
            ? plan
            : throw DispatchErrors.NoOverload(group, string.Join(", ", argumentTypes.Select(TypeNames.Short)));
    }

    private static Expression SendToOpen(Symbol name, Expression receiver, ParameterExpression[] arguments, Type result)
    {
        Func<object?, object?, object?> send = (self, argument) =>
        {
            object? value = arguments.Length == 0 ? self.PublicSend(name) : self.PublicSend(name, argument);
            if (result.IsInstanceOfType(value))
                return value;

            if (Conversion.TryApply(value, result, out object? converted))
                return converted;

            throw new InvalidCastException($"{name.Inspect()} gave {Receivers.Describe(value)}, which is not a {TypeNames.Full(result)}.");
        };
        Expression only = arguments is [var first] ? Overload.As(first, typeof(object)) : Expression.Constant(null);
        return Overload.As(Expression.Invoke(Expression.Constant(send), Overload.As(receiver, typeof(object)), only), result);
    }
}
