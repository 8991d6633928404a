using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Nomen.Ruby;

/// <summary>Opens values for a filter that must see every key.</summary>
internal static class Containers
{
    /// <summary>A map, a list or a <see cref="RubyObject"/> for whatever has contents. A scalar stays as it is.</summary>
    /// <exception cref="ArgumentException">The value may have contents, but they cannot be seen.</exception>
    public static object? Reveal(object? value) => value switch
    {
        JsonElement { ValueKind: JsonValueKind.Object } map => map.EnumerateObject().Select(member => Entry(member.Name, member.Value)),
        JsonElement { ValueKind: JsonValueKind.Array } list => list.EnumerateArray().Cast<object?>().ToList(),
        JsonDocument document => Reveal(document.RootElement),
        JsonObject map => map.Select(member => Entry(member.Key, member.Value)),
        JsonValue leaf when leaf.GetValueKind() is JsonValueKind.Object or JsonValueKind.Array => Reveal(JsonElement.Parse(leaf.ToJsonString())),
        JsonElement or JsonValue or RubyObject or IList => value,
        _ when IsScalar(value) || RubyValues.Entries(value) is not null => value,
        IEnumerable items when IsCollection(items) => items.Cast<object?>().ToList(),
        _ => throw new ArgumentException($"A {value!.GetType()} may hold keys that cannot be seen, so it cannot be filtered; make it a map or a list first."),
    };

    private static KeyValuePair<object?, object?> Entry(string key, object? value) => new(key, value);

    private static bool IsScalar(object? value) => value
        is null or IConvertible or Symbol or RubyOpaque or BigInteger or Int128 or UInt128 or Half
        or DateOnly or TimeOnly or DateTimeOffset or TimeSpan or Guid or Uri;

    // A lazy sequence may never end, and may give something else the second time.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "If the interface was trimmed, the value is refused.")]
    private static bool IsCollection(IEnumerable items) => items is ICollection || items.GetType().GetInterfaces().Any(each =>
        each.IsGenericType && (each.GetGenericTypeDefinition() == typeof(ICollection<>) || each.GetGenericTypeDefinition() == typeof(IReadOnlyCollection<>)));
}
