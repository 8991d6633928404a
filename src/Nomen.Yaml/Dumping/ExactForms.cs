using System.Text;
using Nomen.Ruby;
using YamlDotNet.Core.Events;
using Entry = System.Collections.Generic.KeyValuePair<object?, object?>;

namespace Nomen.Yaml;

/// <summary>Finds the form from which Psych makes the very same value, or refuses. This part has strings, arrays and hashes.</summary>
/// <param name="trail">The place of the value, for errors.</param>
internal sealed partial class ExactForms(Trail trail)
{
    private static readonly string[] UnlikeAscii = ["UTF-16", "UTF-32", "UTF-7", "ISO-2022", "CP502", "IBM037"];

    /// <exception cref="ArgumentException">There is none.</exception>
    public YamlForm Of(object? value)
    {
        RubyOrigin? origin = RubyOrigin.Of(value);
        if (origin?.Modules is [var module, ..])
            throw Refuse(ClassOf(value, origin), $"it is extended with {module}");

        if ((origin?.Stored ?? value) is RubyObject stored)
            return OfObject(value!, stored, origin);

        if (origin?.Variables?.Keys.FirstOrDefault(IsHidden) is { } hidden)
            throw Refuse(ClassOf(value, origin), $"it is marked with {hidden}");

        return value switch
        {
            string text when origin?.YamlTag == YamlTags.Timestamp => new(ScalarEvents.Plain(text)),
            string or byte[] => OfString(value, origin),
            RubyOpaque or decimal or DateTime or DateTimeOffset => OfKnownValue(value, origin),
            RubyHash { Default: not null } or RubyHash { DefaultProc: not null } =>
                throw Refuse(ClassOf(value, origin), "it has a default"),
            RubyHash hash when origin is not null => OfHash(hash, origin),
            List<object?> items when origin is not null => OfArray(items, origin),
            _ => YamlForm.Of(value),
        };
    }

    private static bool IsHidden(Symbol variable) => variable.Name is not ['@', ..];

    private static string ClassOf(object? value, RubyOrigin? origin) =>
        (value as RubyObject)?.ClassName ?? origin?.ClassName ?? CoreClassOf(value);

    private static string CoreClassOf(object? value) => value switch
    {
        string or byte[] => "String",
        RubyHash => "Hash",
        List<object?> => "Array",
        RubyOpaque { Kind: RubyOpaqueKind.Regexp } => "Regexp",
        _ => "value",
    };

    private static YamlForm OfHash(RubyHash hash, RubyOrigin origin)
    {
        List<Entry> entries = [.. KnownClasses.IsIndifferentHash(origin.ClassName) ? KnownClasses.WithStringKeys(hash) : hash];
        return origin switch
        {
            { Variables.Count: > 0 } =>
                new(YamlForm.Fields(("ivars", Copy(origin.Variables)), ("elements", entries)), Tag("!ruby/hash-with-ivars", origin)),
            { ClassName: YamlTags.OrderedMapClass } => new(entries.ConvertAll(entry => new[] { entry }), YamlTags.Standard + "omap"),
            { ClassName: YamlTags.SetClass } => new(entries, "!set"),
            _ => new(entries, origin.ClassName is null ? null : Tag("!ruby/hash", origin)),
        };
    }

    private static YamlForm OfArray(List<object?> items, RubyOrigin origin)
    {
        if (origin.Variables is not { Count: > 0 } variables)
            return new(items, origin.ClassName is null ? null : Tag("!ruby/array", origin));

        var fields = YamlForm.Fields(("internal", items.ToList()), ("ivars", Copy(variables)));
        return new(fields, $"!ruby/array:{origin.ClassName ?? "Array"}");
    }

    // Psych takes no alias here, so the map must be one that nothing else holds.
    private static SymbolMap<object?> Copy(SymbolMap<object?> variables) => [.. variables];

    private static string Tag(string form, RubyOrigin origin) => origin.ClassName is { } name ? $"{form}:{name}" : form;

    private YamlForm OfString(object value, RubyOrigin? origin)
    {
        Scalar scalar = TextOf(value, origin);
        if (origin is null || (origin.ClassName is null && origin.Variables is not { Count: > 0 }))
            return new(scalar);

        if (scalar.Tag.IsEmpty && origin.Variables is not { Count: > 0 })
            return new(ScalarEvents.Tagged(Tag("!ruby/string", origin), scalar.Value, scalar.Style));

        List<Entry> fields = [new("str", scalar), .. YamlForm.Fields(origin.Variables ?? [])];
        return new(fields, Tag("!ruby/string", origin));
    }

    // To Ruby, ASCII is the same text in any encoding that extends it. Other text differs by its encoding.
    private Scalar TextOf(object value, RubyOrigin? origin) => (value, origin?.Encoding) switch
    {
        (string, null or "UTF-8") or ("", _) or (byte[], null or YamlTags.BinaryEncoding) => ScalarEvents.For(value)!,
        (string text, var name) when Ascii.IsValid(text) && ExtendsAscii(name) => ScalarEvents.For(text)!,
        (string text, YamlTags.BinaryEncoding) => ScalarEvents.For(Encoding.UTF8.GetBytes(text))!,
        (byte[], "UTF-8") => throw Refuse(ClassOf(value, origin), "it is marked as UTF-8, but is not"),
        (_, var name) => throw Refuse(ClassOf(value, origin), $"it is in {name}, and YAML has only UTF-8 and bytes"),
    };

    private static bool ExtendsAscii(string encoding) =>
        !Array.Exists(UnlikeAscii, name => encoding.StartsWith(name, StringComparison.Ordinal));

    private ArgumentException Refuse(string className, string reason) => trail.CannotKeep("YAML", className, reason);
}
