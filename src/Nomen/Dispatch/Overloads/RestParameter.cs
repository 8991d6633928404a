using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Overloads;

/// <summary>A <c>params</c> parameter: an array, an interface of lists, or a class that is filled by its <c>Add</c>.</summary>
/// <param name="Collection">Its type.</param>
/// <param name="Item">The type of each argument.</param>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Reached)]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = Reached)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Reached)]
internal sealed record RestParameter(Type Collection, Type Item)
{
    private const string Reached = "Overloads are made by code that warns. A collection whose members were trimmed is not spread.";

    /// <returns>Null if it is not <c>params</c>, or its collection can be built only from a span.</returns>
    public static RestParameter? Of(ParameterInfo parameter)
    {
        Type type = Parameter.Of(parameter).Type;
        if (type.IsArray)
            return parameter.IsDefined(typeof(ParamArrayAttribute)) ? new(type, type.GetElementType()!) : null;

        // An assembly for an older framework has its own copy of the attribute.
        bool isParams = parameter.CustomAttributes.Any(each => each.AttributeType.Name == nameof(ParamCollectionAttribute));
        if (!isParams || ItemOf(type) is not { } item)
            return null;

        bool isBuilt = type.IsDefined(typeof(CollectionBuilderAttribute), inherit: false);
        bool isFilled = type.GetConstructor([]) is not null && type.GetMethod("Add", [item]) is not null;
        return !isBuilt && (type.IsInterface || isFilled) ? new(type, item) : null;
    }

    [RequiresDynamicCode(Trimming.MakesCode)]
    public object From(Array items)
    {
        if (Collection.IsArray)
            return items;

        if (Collection.IsInterface)
            return Activator.CreateInstance(typeof(List<>).MakeGenericType(Item), [items])!;

        object collection = Activator.CreateInstance(Collection)!;
        var add = MethodInvoker.Create(Collection.GetMethod("Add", [Item])!);
        foreach (object? item in items)
            add.Invoke(collection, item);

        return collection;
    }

    [RequiresDynamicCode(Trimming.MakesCode)]
    public Expression Express(IEnumerable<Expression> items)
    {
        Expression array = Expression.NewArrayInit(Item, items);
        Func<Array, object> from = From;
        return Collection.IsArray ? array : Expression.Convert(Expression.Invoke(Expression.Constant(from), array), Collection);
    }

    private static Type? ItemOf(Type collection)
    {
        Type[] family = [collection, .. collection.GetInterfaces()];
        Type? sequence = Array.Find(family, each => each.IsGenericType && each.GetGenericTypeDefinition() == typeof(IEnumerable<>));
        return sequence?.GetGenericArguments()[0];
    }
}
