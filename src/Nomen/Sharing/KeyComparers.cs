using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Nomen.Sharing;

/// <summary>Recognises collections that may tell two equal strings apart.</summary>
internal static class KeyComparers
{
    private const string Sample = "sample";

    private static readonly string Copy = new(Sample);

    /// <summary>Gets the comparers that a type's objects could be given strings for. One for entities does not count.</summary>
    [RequiresUnreferencedCode("It finds a property by reflection.")]
    public static Func<object, object?>[] Of(Type type, IEnumerable<FieldInfo> fields)
    {
        IEnumerable<Func<object, object?>> inFields =
            from field in fields
            where TakesStrings(field.FieldType)
            select new Func<object, object?>(field.GetValue);

        // An immutable dictionary keeps its comparer in an object beside its entries.
        PropertyInfo? beside = type.Namespace == "System.Collections.Immutable" ? type.GetProperty("KeyComparer") : null;
        return beside is not null && TakesStrings(beside.PropertyType) ? [.. inFields, beside.GetValue] : [.. inFields];
    }

    /// <summary>Whether a comparer takes two copies of a text for the same key. One that throws is not trusted.</summary>
    public static bool ComparesByValue(object comparer)
    {
        try
        {
            return comparer is IEqualityComparer<string> typed
                ? typed.Equals(Sample, Copy)
                : ((IEqualityComparer)comparer).Equals(Sample, Copy);
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static bool TakesStrings(Type comparer) =>
        comparer.IsAssignableTo(typeof(IEqualityComparer<string>)) || comparer == typeof(IEqualityComparer);
}
