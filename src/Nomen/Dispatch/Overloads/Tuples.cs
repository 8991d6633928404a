using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Overloads;

/// <summary>C# converts one tuple to another item by item.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal static class Tuples
{
    // A longer tuple has the rest as its eighth item.
    private const int MostItems = 7;

    public static bool AreAlike(Type one, Type other) =>
        one is { IsValueType: true, IsGenericType: true, Namespace: "System" } && one.IsAssignableTo(typeof(ITuple))
        && other.IsGenericType && one.GetGenericTypeDefinition() == other.GetGenericTypeDefinition();

    public static bool Converts(Type from, Type to) =>
        AreAlike(from, to)
        && from.GenericTypeArguments.Zip(to.GenericTypeArguments).All(pair => Conversion.IsImplicit(pair.First, pair.Second));

    public static object Convert(object tuple, Type to)
    {
        Type from = tuple.GetType();
        object?[] items = new object?[from.GenericTypeArguments.Length];
        for (int i = 0; i < items.Length; i++)
        {
            object? item = from.GetField(i < MostItems ? $"Item{i + 1}" : "Rest")!.GetValue(tuple);
            items[i] = Conversion.Between(from.GenericTypeArguments[i], to.GenericTypeArguments[i])!.Apply(item);
        }

        return Activator.CreateInstance(to, items)!;
    }
}
