using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Binding;

/// <summary>Makes typed procs: the member is chosen from static types, and called with nothing boxed.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "ToProc's type parameter keeps all members of the receiver's type. Open objects warn when they are made.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Code is emitted only where there is a JIT. Open objects warn when they are made.")]
internal static class ProcCompiler
{
    public static TDelegate Compile<TDelegate>(Symbol name, Type receiverType, Type[] argumentTypes, Type result) where TDelegate : Delegate
    {
        ParameterExpression receiver = Expression.Parameter(receiverType);
        ParameterExpression[] arguments = [.. argumentTypes.Select(type => Expression.Parameter(type))];

        // An open object's methods can change at any time, so it is asked on every call.
        if (receiverType.IsAssignableTo(typeof(OpenObject)))
            return Expression.Lambda<TDelegate>(SendToOpen(name, receiver, arguments, result), [receiver, .. arguments]).Compile();

        Overload overload = Choose(name, receiverType, argumentTypes);
        Expression body = overload.Express(receiver, arguments);

        // Ruby has one kind of integer, so to_i may fill an int.
        if (overload.IsCore && body.Type == typeof(long) && result == typeof(int))
            body = Expression.ConvertChecked(body, result);

        bool fits = body.Type == typeof(void) ? result == typeof(object) : body.Type == typeof(object) || Conversion.Cost(body.Type, result) < Conversion.Impossible;
        if (!fits)
            throw new ArgumentException($"{name.Inspect()} of {receiverType} gives a {body.Type}, which is not a {result}.", nameof(name));

        body = Overload.As(body, result);
        if (receiverType.IsInterface || receiverType.IsAssignableFrom(typeof(OpenObject)))
            body = Expression.Condition(Expression.TypeIs(receiver, typeof(OpenObject)), SendToOpen(name, receiver, arguments, result), body);
        else if (overload.PlainMethod is { } method && Forward(typeof(TDelegate), method) is TDelegate direct)
            return direct;

        return Expression.Lambda<TDelegate>(body, [receiver, .. arguments]).Compile();
    }

    // Both beat an expression tree: with a JIT it cannot be inlined, and without one it is interpreted.
    private static Delegate? Forward(Type delegateType, MethodInfo method) => RuntimeFeature.IsDynamicCodeCompiled
        ? ProcEmitter.TryEmit(delegateType, method)
        : Delegate.CreateDelegate(delegateType, method, throwOnBindFailure: false);

    private static Overload Choose(Symbol name, Type receiverType, Type[] argumentTypes)
    {
        MethodTable table = MethodTable.OfInstances(receiverType);
        MethodGroup group = table.Find(name.Name, publicOnly: true)
            ?? throw DispatchErrors.Undefined(name, $"an instance of {receiverType}", table.Listed(isPublic: true), isPrivate: table.Find(name.Name, publicOnly: false) is not null);
        return group.Choose(argumentTypes, Cost) ?? throw DispatchErrors.NoOverload(group, string.Join(", ", argumentTypes.Select(type => type.Name)));
    }

    private static int Cost(Overload overload, Type[] types) =>
        overload.CanCompile && types.Length <= overload.Parameters.Length && overload.Parameters.Skip(types.Length).All(parameter => parameter.IsOptional)
            ? types.Zip(overload.Parameters, (type, parameter) => 2 * Conversion.Cost(type, parameter.Type)).Sum() + (types.Length < overload.Parameters.Length ? 1 : 0)
            : Conversion.Impossible;

    private static Expression SendToOpen(Symbol name, Expression receiver, ParameterExpression[] arguments, Type result)
    {
        Func<object?, object?, object?> send = (self, argument) =>
        {
            object? value = arguments.Length == 0 ? self.PublicSend(name) : self.PublicSend(name, argument);
            return Conversion.Cost(value, result) < Conversion.Impossible
                ? Conversion.Apply(value, result)
                : throw new InvalidCastException($"{name.Inspect()} gave {DispatchErrors.Describe(value)}, which is not a {result}.");
        };
        Expression only = arguments is [var first] ? Overload.As(first, typeof(object)) : Expression.Constant(null);
        return Overload.As(Expression.Invoke(Expression.Constant(send), Overload.As(receiver, typeof(object)), only), result);
    }
}
