using System.Reflection;

namespace Shop;

/// <summary>Evaluates the argument of a printed fix, as the compiler would inside the type that the fix names.</summary>
internal static class Members
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public static object Read(object held, string type, string expression)
    {
        if (held.GetType().FullName != type)
            throw new ArgumentException($"The fix is for {type}, not for {held.GetType()}.");

        return expression.Split('.').Aggregate(held, (target, name) => target.GetType().GetMember(name, Any).Single() switch
        {
            PropertyInfo property => property.GetValue(target),
            var field => ((FieldInfo)field).GetValue(target),
        });
    }
}
