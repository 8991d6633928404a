using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Nomen.Ruby;

/// <summary>Opens values for a filter that must see every key.</summary>
internal static class Containers
{
    private const int MaxLazyItems = 1_000_000;

    private static readonly Type[] Keyed =
        [typeof(IEnumerable), typeof(JsonElement), typeof(JsonElement?), typeof(JsonDocument), typeof(JsonNode), typeof(RubyObject)];

    /// <summary>A map, a list or a <see cref="RubyObject"/> for whatever has items. Any other value has no keys, and stays as it is.</summary>
    /// <exception cref="ArgumentException">A lazy sequence that may have maps does not end.</exception>
    public static object? Reveal(object? value) => value switch
    {
        JsonElement { ValueKind: JsonValueKind.Object } map => map.EnumerateObject().Select(member => Entry(member.Name, member.Value)),
        JsonElement { ValueKind: JsonValueKind.Array } list => list.EnumerateArray().Cast<object?>().ToList(),
        JsonDocument document => Reveal(document.RootElement),
        JsonObject map => map.Select(member => Entry(member.Key, member.Value)),
        JsonValue leaf when leaf.GetValueKind() is JsonValueKind.Object or JsonValueKind.Array =>
            Reveal(JsonElement.Parse(leaf.ToJsonString())),
        JsonElement or JsonValue or RubyObject or IList => value,
        _ when value is string || RubyValues.Entries(value) is not null => value,
        IEnumerable items when IsCollection(items) => items.Cast<object?>().ToList(),
        IEnumerable items when !ItemTypesOf(items).Any(HasNoKeys) => Run(items),
        _ => value,
    };

    private static KeyValuePair<object?, object?> Entry(string key, object? value) => new(key, value);

    private static bool IsCollection(IEnumerable items) =>
        items is ICollection || ArgumentsOf(items, typeof(ICollection<>)).Any() || ArgumentsOf(items, typeof(IReadOnlyCollection<>)).Any();

    private static IEnumerable<Type> ItemTypesOf(IEnumerable items) => ArgumentsOf(items, typeof(IEnumerable<>));

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "If the interface was trimmed, the sequence is run and filtered.")]
    private static IEnumerable<Type> ArgumentsOf(IEnumerable items, Type generic) =>
        from each in items.GetType().GetInterfaces()
        where each.IsGenericType && each.GetGenericTypeDefinition() == generic
        select each.GenericTypeArguments[0];

    private static bool HasNoKeys(Type item) =>
        item == typeof(string)
        || (!item.IsInterface && !Array.Exists(Keyed, keyed => item.IsAssignableTo(keyed) || item.IsAssignableFrom(keyed)));

    private static Results Run(IEnumerable lazy)
    {
        var results = new Results();
        results.AddRange(lazy.Cast<object?>().Take(MaxLazyItems + 1));
        return results.Count <= MaxLazyItems
            ? results
            : throw new ArgumentException($"A {lazy.GetType()} has over {MaxLazyItems:N0} items and may never end; make it a list first.");
    }

    /// <summary>What a lazy sequence gave. It may give something else the second time, so these must take its place.</summary>
    internal sealed class Results : List<object?>;
}
