using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Nomen.Dispatch.Overloads;

/// <summary>Infers a generic method's type arguments from the types of its arguments, as C# does.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal sealed class Inference
{
    private readonly List<(Type Parameter, Type Type, Bound Bound)> _bounds = [];

    private enum Bound
    {
        Upper = -1,
        Exact,
        Lower,
    }

    /// <returns>Null if a type argument cannot be told, or breaks a constraint.</returns>
    public static MethodInfo? Close(MethodInfo method, IEnumerable<(Type? Argument, Type Parameter)> pairs)
    {
        var inference = new Inference();
        foreach (var (argument, parameter) in pairs.Where(pair => pair.Argument is not null))
            inference.Add(argument!, parameter, Bound.Lower);

        Type?[] arguments = [.. method.GetGenericArguments().Select(inference.Fix)];
        try
        {
            return arguments.Contains(null) ? null : method.MakeGenericMethod(arguments!);
        }
        catch (ArgumentException)
        {
            // Reflection has no other way to check the constraints.
            return null;
        }
    }

    private static Type? InstanceOf(Type generic, Type type)
    {
        List<Type> family = [.. type.GetInterfaces()];
        for (Type? each = type; each is not null; each = each.BaseType)
            family.Add(each);

        Type definition = generic.GetGenericTypeDefinition();
        return family.FindAll(each => each.IsGenericType && each.GetGenericTypeDefinition() == definition) is [var only] ? only : null;
    }

    private static bool TakesArray(Type parameter, Type array) =>
        parameter.IsArray || (parameter is { IsInterface: true, IsGenericType: true } && InstanceOf(parameter, array) is not null);

    private static bool Satisfies(Type candidate, Type limit, Bound bound) => bound switch
    {
        Bound.Lower => Conversion.IsImplicit(limit, candidate),
        Bound.Upper => Conversion.IsImplicit(candidate, limit),
        _ => candidate == limit,
    };

    private void Add(Type argument, Type parameter, Bound bound)
    {
        if (parameter.IsGenericMethodParameter)
        {
            _bounds.Add((parameter, argument, bound));
        }
        else if (argument.IsArray && TakesArray(parameter, argument))
        {
            AddInner(argument.GetElementType()!, parameter.GetElementType() ?? parameter.GetGenericArguments()[0], bound);
        }
        else if (Tuples.AreAlike(argument, parameter))
        {
            foreach (var (item, open) in argument.GenericTypeArguments.Zip(parameter.GetGenericArguments()))
                Add(item, open, bound);
        }
        else if (parameter is { IsGenericType: true, ContainsGenericParameters: true } && InstanceOf(parameter, argument) is { } instance)
        {
            Type[] definitions = parameter.GetGenericTypeDefinition().GetGenericArguments();
            foreach (var (inner, open, declared) in instance.GetGenericArguments().Zip(parameter.GetGenericArguments(), definitions))
            {
                AddInner(inner, open, (declared.GenericParameterAttributes & GenericParameterAttributes.VarianceMask) switch
                {
                    GenericParameterAttributes.Covariant => bound,
                    GenericParameterAttributes.Contravariant => (Bound)(-(int)bound),
                    _ => Bound.Exact,
                });
            }
        }
    }

    // Only references vary.
    private void AddInner(Type argument, Type parameter, Bound bound) =>
        Add(argument, parameter, argument.IsValueType ? Bound.Exact : bound);

    private Type? Fix(Type parameter)
    {
        var bounds = _bounds.FindAll(each => each.Parameter == parameter);
        IEnumerable<Type> candidates = bounds.Select(each => each.Type).Distinct();
        Type[] fitting = [.. candidates.Where(type => bounds.TrueForAll(each => Satisfies(type, each.Type, each.Bound)))];
        return Array.FindAll(fitting, type => fitting.All(other => Conversion.IsImplicit(other, type))) is [var widest] ? widest : null;
    }
}
