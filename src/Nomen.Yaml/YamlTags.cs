using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>The tags that Psych gives a meaning.</summary>
internal static class YamlTags
{
    public const string Symbol = "!ruby/symbol", ShortSymbol = "!ruby/sym", Binary = "!binary";
    public const string Standard = "tag:yaml.org,2002:", String = Standard + "str", Timestamp = "!timestamp";

    /// <summary>What Psych gives for <c>!omap</c>, <c>!set</c> and <c>!binary</c>.</summary>
    public const string OrderedMapClass = "Psych::Omap", SetClass = "Psych::Set", BinaryEncoding = "BINARY";

    /// <summary>The attribute of a <see cref="RubyObject"/> that stores itself in a way of its own.</summary>
    public static readonly Symbol Payload = Nomen.Symbol.Of("_payload");

    /// <summary>A tag's name, with "!!name" and "!name" alike. Only the second can name a class after a colon.</summary>
    public static string NameOf(string? tag)
    {
        if (tag?.StartsWith(Standard, StringComparison.Ordinal) != true)
            return tag ?? "";

        string name = tag[Standard.Length..];
        return name.Contains(':', StringComparison.Ordinal) ? $"!!{name}" : $"!{name}";
    }

    /// <summary>Parts "!ruby/object:Gem::Version" at its first colon.</summary>
    public static (string Form, string? Class) Split(string tag) => tag.IndexOf(':', StringComparison.Ordinal) switch
    {
        < 0 => (tag, null),
        var colon when colon == tag.Length - 1 => (tag[..colon], null),
        var colon => (tag[..colon], tag[(colon + 1)..]),
    };

    /// <summary>Whether Psych would make an object of some Ruby class for it. It ignores tags that it doesn't know.</summary>
    public static bool NamesRubyClass(string tag) => tag is not "" && Split(tag) switch
    {
        (Symbol or ShortSymbol or "!ruby/string" or "!ruby/hash" or "!ruby/hash-with-ivars" or "!ruby/array", null) => false,
        ("!ruby/hash" or "!map", "ActiveSupport::HashWithIndifferentAccess" or "HashWithIndifferentAccess") => false,
        ("!map" or "!str", not null) => true,
        _ => tag.StartsWith("!ruby/", StringComparison.Ordinal),
    };

    /// <summary>The tag under which Psych reads an object's attributes.</summary>
    public static string For(RubyObject value) => value.Kind switch
    {
        RubyObjectKind.Struct => $"!ruby/struct:{value.ClassName}",
        RubyObjectKind.Exception => $"!ruby/exception:{value.ClassName}",
        _ => $"!ruby/object:{value.ClassName}",
    };

    /// <summary>The class in an object's tag. Only that of a range has none.</summary>
    public static string ClassOf(string tag) => Split(tag).Class ?? "Range";
}
