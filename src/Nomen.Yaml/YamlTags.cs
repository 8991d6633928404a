using YamlDotNet.Core;

namespace Nomen.Yaml;

/// <summary>The tags that Psych gives a meaning.</summary>
internal static class YamlTags
{
    public const string Symbol = "!ruby/symbol", ShortSymbol = "!ruby/sym", Binary = "!binary";
    public const string Standard = "tag:yaml.org,2002:", String = Standard + "str";

    /// <summary>A tag's name, with "!!name" and "!name" alike.</summary>
    public static string NameOf(TagName tag) =>
        tag.IsEmpty ? "" : tag.Value.StartsWith(Standard, StringComparison.Ordinal) ? $"!{tag.Value[Standard.Length..]}" : tag.Value;

    /// <summary>Whether Psych would make an object of some Ruby class for it. It ignores tags that it doesn't know.</summary>
    public static bool NamesRubyClass(string tag) =>
        (tag.StartsWith("!ruby/", StringComparison.Ordinal) || tag.StartsWith("!map:", StringComparison.Ordinal) || tag.StartsWith("!str:", StringComparison.Ordinal))
        && tag is not (Symbol or ShortSymbol or "!ruby/string" or "!ruby/hash" or "!ruby/array")
        && tag.Split(':', 2) is not ["!ruby/hash" or "!map", "ActiveSupport::HashWithIndifferentAccess" or "HashWithIndifferentAccess"];
}
