using System.Linq.Expressions;
using System.Reflection;

namespace Nomen.Dispatch.Binding;

/// <summary>A parameter that a caller's argument goes to.</summary>
internal sealed record Parameter(string Name, Type Type, bool IsOptional = false, object? Default = null)
{
    public string Keyword { get; } = RubyNames.Snake(Name);

    public static Parameter Of(ParameterInfo parameter)
    {
        Type type = parameter.ParameterType.IsByRef ? parameter.ParameterType.GetElementType()! : parameter.ParameterType;
        object? value = parameter.HasDefaultValue ? parameter.DefaultValue : null;

        // Metadata holds the default of a nullable enum as a bare number.
        if (value is not null && Nullable.GetUnderlyingType(type) is { IsEnum: true } enumType)
            value = Enum.ToObject(enumType, value);

        return new(parameter.Name ?? "", type, parameter.IsOptional, value);
    }
}

/// <summary>One thing that a name can call: a method, an accessor, a constructor, or the reading or writing of a field.</summary>
internal sealed class Overload
{
    private readonly MemberInfo _member;
    private readonly bool _isStatic;
    private MethodInvoker? _method;
    private ConstructorInvoker? _constructor;

    /// <param name="method">The method, accessor or constructor.</param>
    /// <param name="isPublic">Whether a public send may reach it.</param>
    /// <param name="takesReceiver">Whether it is static, with the receiver as its first parameter, as operators are.</param>
    public Overload(MethodBase method, bool isPublic, bool takesReceiver = false)
    {
        ParameterInfo[] all = method.GetParameters();
        (_member, _isStatic, IsPublic) = (method, method.IsStatic, isPublic);
        ReceiverParameter = takesReceiver ? Parameter.Of(all[0]).Type : null;
        Parameters = [.. all.Skip(takesReceiver ? 1 : 0).Select(Parameter.Of)];
        RestType = all is [.., { ParameterType.IsArray: true } last] && last.IsDefined(typeof(ParamArrayAttribute)) ? last.ParameterType.GetElementType() : null;
        CanCompile = method is not MethodInfo { ReturnType.IsByRef: true };
    }

    public Overload(FieldInfo field, bool writes)
    {
        (_member, _isStatic, IsPublic, CanCompile) = (field, field.IsStatic, field.IsPublic, true);
        Parameters = writes ? [new("value", field.FieldType)] : [];
    }

    public bool IsPublic { get; }

    /// <summary>Whether it is one of Ruby's own methods. For those, nil fits only a parameter of type object.</summary>
    public bool IsCore { get; init; }

    public Type Owner => _member.DeclaringType!;

    /// <summary>The type to which the receiver is converted, if it is passed as an argument.</summary>
    public Type? ReceiverParameter { get; }

    public Parameter[] Parameters { get; }

    /// <summary>The element type, if the last parameter is a <c>params</c> array.</summary>
    public Type? RestType { get; }

    /// <summary>Whether <see cref="Express"/> can be used. Expression trees have no ref returns.</summary>
    public bool CanCompile { get; }

    public int Fewest => Parameters.Count(parameter => !parameter.IsOptional) - (RestType is null ? 0 : 1);

    public int Most => RestType is null ? Parameters.Length : int.MaxValue;

    /// <summary>Whether boxed values can be passed to it and from it.</summary>
    public static bool IsCallable(MethodBase method) =>
        !method.ContainsGenericParameters && !(method.IsStatic && method.IsAbstract) && !method.CallingConvention.HasFlag(CallingConventions.VarArgs)
        && (method is not MethodInfo { ReturnType: var result } || CanBox(result))
        && method.GetParameters().All(parameter => CanBox(parameter.ParameterType) && (!parameter.ParameterType.IsByRef || parameter.IsIn));

    public static bool CanBox(Type type) => type.IsByRef ? CanBox(type.GetElementType()!) : !type.IsByRefLike && !type.IsPointer && !type.IsFunctionPointer;

    /// <summary>Calls it. Unlike <see cref="MethodBase.Invoke(object, object[])"/>, invokers don't wrap its exceptions.</summary>
    /// <param name="receiver">The receiver.</param>
    /// <param name="values">A place for the receiver, and then a value of the right type for each parameter.</param>
    public object? Invoke(object? receiver, Span<object?> values)
    {
        switch (_member)
        {
            case MethodInfo method when ReceiverParameter is not null:
                values[0] = Conversion.Apply(receiver, ReceiverParameter);
                return (_method ??= MethodInvoker.Create(method)).Invoke(null, values);
            case MethodInfo method:
                return (_method ??= MethodInvoker.Create(method)).Invoke(_isStatic ? null : receiver, values[1..]);
            case ConstructorInfo constructor:
                return (_constructor ??= ConstructorInvoker.Create(constructor)).Invoke(values[1..]);
            case FieldInfo field when Parameters.Length == 1:
                field.SetValue(_isStatic ? null : receiver, values[1]);
                return null;
            default:
                return ((FieldInfo)_member).GetValue(_isStatic ? null : receiver);
        }
    }

    /// <summary>The call as an expression. Parameters past the arguments get their defaults.</summary>
    public Expression Express(Expression receiver, IReadOnlyList<Expression> arguments)
    {
        IEnumerable<Expression> values = Parameters.Select((parameter, i) =>
            i < arguments.Count ? As(arguments[i], parameter.Type)
            : parameter.Default is null ? Expression.Default(parameter.Type) : As(Expression.Constant(parameter.Default), parameter.Type));
        return _member switch
        {
            MethodInfo method when ReceiverParameter is not null => Expression.Call(method, values.Prepend(As(receiver, ReceiverParameter))),
            MethodInfo method => Expression.Call(_isStatic ? null : receiver, method, values),
            ConstructorInfo constructor => Expression.New(constructor, values),
            FieldInfo field when Parameters.Length == 1 => Expression.Block(typeof(void), Expression.Assign(Expression.Field(_isStatic ? null : receiver, field), values.Single())),
            _ => Expression.Field(_isStatic ? null : receiver, (FieldInfo)_member),
        };
    }

    /// <summary>Converts an expression; one with no value gives the type's default.</summary>
    public static Expression As(Expression value, Type type) =>
        value.Type == type ? value : value.Type == typeof(void) ? Expression.Block(value, Expression.Default(type)) : Expression.Convert(value, type);

    /// <summary>The method itself, if a delegate can call it on a receiver with nothing in between.</summary>
    public MethodInfo? PlainMethod => _member is MethodInfo method && (!_isStatic || ReceiverParameter is not null) ? method : null;

    public override string ToString() => $"({string.Join(", ", Parameters.Select(parameter => $"{parameter.Type.Name} {parameter.Keyword}"))})";
}
