using System.Collections;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

// Work on nested hashes. A deep copy goes through maps, lists and cycles; a list with no map in it is shared.
public sealed partial class RubyHash
{
    [GeneratedRegex(@"\A\W*\d+(?:[.,' ]\d+)*(?:[eE][-+]?\d+)?\W*\z")]
    private static partial Regex Number { get; }

    /// <summary>Gets a key's value, whatever default the hash has.</summary>
    /// <exception cref="KeyNotFoundException">The key is missing. The message says if it exists as the other kind, or suggests a near one.</exception>
    public object? Fetch(object? key) => TryGetValue(key, out object? value) ? value : throw Missing(key);

    /// <summary>Gets a key's value, or the fallback if the key is missing.</summary>
    public object? Fetch(object? key, object? fallback) => TryGetValue(key, out object? value) ? value : fallback;

    /// <summary>Follows keys and list indexes, where a negative index counts from the end. Ruby's <c>dig</c>.</summary>
    /// <returns>Null as soon as a step is missing.</returns>
    /// <exception cref="InvalidOperationException">A step leads into a value that is not a map or a list.</exception>
    public object? Dig(params ReadOnlySpan<object?> path) => DigInto(this, path);

    /// <summary>Digs for a value of a type. A number goes to another type, and a symbol to an enum, when nothing is lost.</summary>
    /// <remarks>
    /// Any string gives its bytes as a byte array. Any time gives a <see cref="DateTimeOffset"/>, or a <see cref="DateTime"/>
    /// in UTC, rounded down to 100 nanoseconds.
    /// </remarks>
    /// <returns>Null as soon as a step is missing, if the type allows that.</returns>
    /// <exception cref="InvalidCastException">The value does not fit the type.</exception>
    /// <inheritdoc cref="Dig(ReadOnlySpan{object?})"/>
    public T? Dig<T>(params ReadOnlySpan<object?> path) => Lossless.Cast<T>(Dig(path), path);

    /// <summary>Whether another map has the same keys with equal values, in any order. Ruby's <c>==</c>, to which 1 equals 1.0 as a value but not as a key.</summary>
    /// <exception cref="ArgumentException">The nesting is deeper than 512.</exception>
    public bool ContentEquals(object? other) => RubyEquality.AreEqual(this, other);

    /// <summary>A copy with each string key made a symbol. Other keys stay.</summary>
    /// <inheritdoc cref="TransformKeys"/>
    public RubyHash SymbolizeKeys(bool deep = false, KeyConflict conflict = KeyConflict.Error) => TransformKeys(Symbolize, deep, conflict);

    /// <summary>A copy with every key made a string, as by Ruby's <c>to_s</c>.</summary>
    /// <inheritdoc cref="TransformKeys"/>
    public RubyHash StringifyKeys(bool deep = false, KeyConflict conflict = KeyConflict.Error) => TransformKeys(Stringify, deep, conflict);

    /// <summary>A copy with each string or symbol key made a snake_case symbol: <c>"userName"</c> gives <c>:user_name</c>.</summary>
    /// <inheritdoc cref="TransformKeys"/>
    public RubyHash NormalizeKeys(bool deep = false, KeyConflict conflict = KeyConflict.Error) => TransformKeys(Normalize, deep, conflict);

    /// <summary>A copy with each key replaced.</summary>
    /// <param name="transform">Gives the new key for an old one.</param>
    /// <param name="deep">Whether nested maps are copied and changed too.</param>
    /// <param name="conflict">What to do when two keys become one.</param>
    /// <exception cref="ArgumentException">Two keys become one and none is chosen, or the nesting is deeper than 512.</exception>
    public RubyHash TransformKeys(Func<object?, object?> transform, bool deep = false, KeyConflict conflict = KeyConflict.Error)
    {
        ArgumentNullException.ThrowIfNull(transform);
        return KeyRewriter.Rewrite(this, transform, deep, conflict);
    }

    /// <summary>A copy with only the allowed keys, as symbols whether they were symbols or strings. Interns nothing.</summary>
    /// <param name="allowed">The names to keep.</param>
    /// <param name="rejected">The keys that were left out, as they were.</param>
    /// <param name="deep">Whether the same names are all that nested maps may have.</param>
    /// <param name="conflict">What to do when a name is there both as a symbol and as a string.</param>
    /// <exception cref="ArgumentException">
    /// Two keys become one and none is chosen, the nesting is deeper than 512, or a deep filter meets a lazy sequence of over a million items.
    /// </exception>
    public RubyHash Permit(
        SymbolSet allowed, out IReadOnlyList<object?> rejected, bool deep = false, KeyConflict conflict = KeyConflict.Error)
    {
        ArgumentNullException.ThrowIfNull(allowed);
        List<object?> others = [];
        rejected = others;
        return new KeyRewriter(Admit, conflict) { Keeps = _ => !deep, Reveal = Containers.Reveal }.Rewrite(this);

        object? Admit(object? key)
        {
            if (key is string or Symbol && allowed.TryGet(key.ToString(), out Symbol? symbol))
                return symbol;

            others.Add(key);
            return KeyRewriter.Drop;
        }
    }

    internal static object? Symbolize(object? key) => RubyValues.Normalize(key) is string name ? Symbol.Of(name) : key;

    internal static object? Stringify(object? key) => key is byte[]? key : InspectWriter.ToText(key);

    // Without its sign or its point, a number would be another.
    internal static object? Normalize(object? key) => Symbolize(key) switch
    {
        Symbol name => Number.IsMatch(name.Name) ? name : name.ToSnakeCase(),
        _ => key,
    };

    internal static object? DigInto(object? value, ReadOnlySpan<object?> path)
    {
        for (int i = 0; i < path.Length && value is not null; i++)
        {
            value = (value, RubyValues.Normalize(path[i])) switch
            {
                (RubyHash hash, var key) => hash.TryGetValue(key, out object? found) ? found : hash.DefaultFor(key),
                (RubyObject inner, Symbol name) => inner.Attributes.GetValueOrDefault(name),
                (RubyObject inner, string name) =>
                    Symbol.TryGet(name, out Symbol? symbol) ? inner.Attributes.GetValueOrDefault(symbol) : null,
                (IReadOnlyDictionary<object?, object?> map, var key) => map.TryGetValue(key, out object? found) ? found : null,
                (IDictionary map, _) => path[i] is { } key ? map[key] : null,
                (IList list and not byte[], long index) when index < -list.Count || index >= list.Count => null,
                (IList list and not byte[], long index) => list[(int)(index < 0 ? index + list.Count : index)],
                _ => throw new InvalidOperationException(
                    $"The value at {InspectWriter.Describe(path[..i].ToArray())} is a {value.GetType().Name}, "
                    + $"which has no {InspectWriter.Describe(path[i])}."),
            };
        }

        return value;
    }
}
