using Nomen.Ruby;
using Entry = System.Collections.Generic.KeyValuePair<object?, object?>;

namespace Nomen.Yaml;

/// <summary>How a value is written.</summary>
/// <param name="Content">A scalar's event, a map or a sequence.</param>
/// <param name="Tag">The tag of a map or a sequence.</param>
internal readonly record struct YamlForm(object Content, string? Tag = null)
{
    /// <summary>Where Psych can resolve an alias for the value.</summary>
    public Aliases Aliases { get; init; }

    /// <summary>The form that looks most like the value, whatever Ruby then makes of it.</summary>
    public static YamlForm Of(object? value)
    {
        if (ScalarEvents.For(value) is { } scalar)
            return new(scalar);

        if (value is not RubyObject inner)
            return new(value!);

        bool hasOnlyPayload = inner is { Kind: RubyObjectKind.MarshalDump, Attributes.Count: 1 };
        return hasOnlyPayload && RubyValues.Entries(inner.Dig(YamlTags.Payload)) is { } payload
            ? new(payload, $"!ruby/marshalable:{inner.ClassName}")
            : OfObject(inner, Fields(inner.Attributes));
    }

    public static YamlForm OfObject(RubyObject value, List<Entry> fields) =>
        new(fields, YamlTags.For(value)) { Aliases = value.Kind == RubyObjectKind.Exception ? Aliases.Nowhere : Aliases.Anywhere };

    public static List<Entry> Fields(IEnumerable<KeyValuePair<Symbol, object?>> attributes) =>
        [.. attributes.Select(attribute => new Entry(attribute.Key.Name, attribute.Value))];

    public static List<Entry> Fields(params IEnumerable<(string Name, object? Value)> fields) =>
        [.. fields.Select(field => new Entry(field.Name, field.Value))];
}

internal enum Aliases
{
    Anywhere,

    /// <summary>Psych makes the value from its parts, so these cannot refer to it.</summary>
    Afterwards,

    /// <summary>Psych forgets the anchor of an exception.</summary>
    Nowhere,
}
