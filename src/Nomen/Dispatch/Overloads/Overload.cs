using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Overloads;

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
        Rest = all is [.., var last] ? RestParameter.Of(last) : null;
        CanCompile = method is not MethodInfo { ReturnType.IsByRef: true };
    }

    public Overload(FieldInfo field, bool writes)
    {
        (_member, _isStatic, IsPublic, CanCompile, IsSetter) = (field, field.IsStatic, field.IsPublic, true, writes);
        Parameters = writes ? [new("value", field.FieldType)] : [];
    }

    public bool IsPublic { get; }

    /// <summary>Whether it is one of Ruby's own methods. For those, nil fits only a parameter of type object.</summary>
    public bool IsCore { get; init; }

    /// <summary>Whether it sets a value. As an assignment does, a send of it gives that value.</summary>
    public bool IsSetter { get; init; }

    /// <summary>The delegate that it is the <c>Invoke</c> of, if it is a defined method.</summary>
    public Delegate? Target { get; init; }

    public string Name => _member.Name;

    public Type Owner => _member.DeclaringType!;

    /// <summary>The type that it counts as a member of. For an override, that is where the method was first declared.</summary>
    public Type Origin => (_member as MethodInfo)?.GetBaseDefinition().DeclaringType ?? Owner;

    public bool IsGeneric => _member is MethodInfo { IsGenericMethod: true };

    /// <summary>The type to which the receiver is converted, if it is passed as an argument.</summary>
    public Type? ReceiverParameter { get; }

    public Parameter[] Parameters { get; init; }

    /// <summary>The last parameter, if it is <c>params</c>.</summary>
    public RestParameter? Rest { get; }

    /// <summary>What <c>[OverloadResolutionPriority]</c> says. An assembly for an older framework has its own copy of that.</summary>
    public int Priority => FirstDeclaration().CustomAttributes
        .Where(each => each.AttributeType.Name == nameof(OverloadResolutionPriorityAttribute))
        .Select(each => each.ConstructorArguments[0].Value as int? ?? 0)
        .FirstOrDefault();

    /// <summary>Whether <see cref="Express"/> can be used. Expression trees have no ref returns.</summary>
    public bool CanCompile { get; }

    public int Fewest => Parameters.Count(parameter => !parameter.IsOptional) - (Rest is null ? 0 : 1);

    public int Most => Rest is null ? Parameters.Length : int.MaxValue;

    /// <summary>Whether boxed values can be passed to it and from it.</summary>
    public static bool IsCallable(MethodBase method)
    {
        bool isOpen = method.DeclaringType is { ContainsGenericParameters: true } || (method.IsStatic && method.IsAbstract);
        if (isOpen || method.CallingConvention.HasFlag(CallingConventions.VarArgs))
            return false;

        bool canReturn = method is not MethodInfo { ReturnType: var result } || CanBox(result);
        return canReturn && method.GetParameters().All(CanPass);

        static bool CanPass(ParameterInfo each) => CanBox(each.ParameterType) && (!each.ParameterType.IsByRef || each.IsIn);
    }

    public static bool CanBox(Type type) =>
        type.IsByRef ? CanBox(type.GetElementType()!) : type is { IsByRefLike: false, IsPointer: false, IsFunctionPointer: false };

    /// <summary>Whether a caller could not tell the two apart, so that the more derived stands for both.</summary>
    public bool HasSignatureOf(Overload other)
    {
        if (ReceiverParameter != other.ReceiverParameter || IsGeneric != other.IsGeneric)
            return false;

        return IsGeneric
            ? ((MethodInfo)_member).GetBaseDefinition().HasSameMetadataDefinitionAs(((MethodInfo)other._member).GetBaseDefinition())
            : Parameters.Select(each => each.Type).SequenceEqual(other.Parameters.Select(each => each.Type));
    }

    /// <summary>A parameter's type as it was written, before any type arguments were put in.</summary>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    public Type DeclaredType(int place)
    {
        MemberInfo open = (Owner.IsGenericType ? Owner.GetGenericTypeDefinition() : Owner).GetMemberWithSameMetadataDefinitionAs(_member);
        return open is MethodBase method ? method.GetParameters()[^(Parameters.Length - place)].ParameterType : Parameters[place].Type;
    }

    /// <summary>Itself, or if it is generic, its form for these arguments. Null if it has none.</summary>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    public Overload? Close(IEnumerable<(Type? Argument, Type Parameter)> pairs)
    {
        if (!IsGeneric)
            return this;

        return Inference.Close((MethodInfo)_member, pairs) is { } closed ? new(closed, IsPublic) : null;
    }

    /// <summary>Calls it. Unlike <see cref="MethodBase.Invoke(object, object[])"/>, invokers don't wrap its exceptions.</summary>
    /// <param name="receiver">The receiver.</param>
    /// <param name="values">The receiver as an argument, and then a value of the right type for each parameter.</param>
    public object? Invoke(object? receiver, Span<object?> values)
    {
        switch (_member)
        {
            case MethodInfo method:
                _method ??= MethodInvoker.Create(method);
                return _method.Invoke(_isStatic ? null : Target ?? receiver, ReceiverParameter is null ? values[1..] : values);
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
        IEnumerable<Expression> values = WithDefaults(arguments);
        if (_member is ConstructorInfo constructor)
            return Expression.New(constructor, values);

        Expression self = Target is null ? receiver : Expression.Constant(Target);
        Expression? instance = _isStatic ? null : self;
        if (_member is MethodInfo method)
        {
            IEnumerable<Expression> passed = ReceiverParameter is null ? values : values.Prepend(receiver);
            IEnumerable<Type> types = method.GetParameters().Select(each => Parameter.Of(each).Type);
            return Expression.Call(instance, method, passed.Zip(types, As));
        }

        Expression field = Expression.Field(instance, (FieldInfo)_member);
        return IsSetter ? Expression.Block(typeof(void), Expression.Assign(field, values.Single())) : field;
    }

    public IEnumerable<Expression> WithDefaults(IReadOnlyList<Expression> arguments) =>
        Parameters.Select((parameter, i) => As(i < arguments.Count ? arguments[i] : parameter.ExpressDefault(), parameter.Type));

    /// <summary>Converts an expression; one with no value gives the type's default.</summary>
    public static Expression As(Expression value, Type type)
    {
        if (value.Type == type)
            return value;

        return value.Type == typeof(void) ? Expression.Block(value, Expression.Default(type)) : Expression.Convert(value, type);
    }

    /// <summary>The method itself, if a delegate can call it on a receiver with nothing in between.</summary>
    public MethodInfo? PlainMethod => _member is MethodInfo method && (!_isStatic || ReceiverParameter is not null) ? method : null;

    public override string ToString() => $"({string.Join(", ", Parameters.AsEnumerable())})";

    // For an indexer's accessor, that is the property.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The property is kept with its accessor.")]
    private MemberInfo FirstDeclaration()
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        MemberInfo first = (_member as MethodInfo)?.GetBaseDefinition() ?? _member;
        bool HasIt(PropertyInfo property) => property.GetAccessors(nonPublic: true).Any(first.HasSameMetadataDefinitionAs);
        return first is MethodInfo { IsSpecialName: true } ? Array.Find(Origin.GetProperties(Any), HasIt) ?? first : first;
    }
}
