using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>An alias inside its own anchor needs the node's value before there is one. It gets an empty shell, which is filled later.</summary>
internal static class Shells
{
    /// <param name="content">The node's list or map, as far as it has been read.</param>
    /// <param name="tag">Its tag.</param>
    /// <returns>Null for a value that is made from its parts, such as a range.</returns>
    public static object? For(object content, string tag) => (content, YamlTags.Split(tag)) switch
    {
        (List<object?>, ("!omap", null)) or (RubyHash, ("!ruby/hash-with-ivars", _)) => new RubyHash(),
        (RubyHash, ("!ruby/array", not null) or ("!ruby/set", _)) => new List<object?>(),
        (RubyHash, ("!ruby/object", var name)) when KnownClasses.IsSet(name) => new List<object?>(),
        (RubyHash map, ("!str" or "!ruby/string", _)) =>
            map.Dig("str") is (string or byte[]) and var text ? new RubyOrigin().AttachTo(text) : null,
        (RubyHash, ("!ruby/range", _)) => null,
        (RubyHash map, _) => TaggedValues.Of(map, tag, mayPrint: false),
        _ => TaggedValues.Of((List<object?>)content, tag),
    };

    /// <exception cref="FormatException">The node turned out to be another kind of value.</exception>
    public static void Fill(object shell, object value, RubyOrigin? origin)
    {
        switch (shell, value)
        {
            case (string or byte[], _):
                // Attaching another origin would copy the string.
                RubyOrigin own = RubyOrigin.Of(shell)!;
                (own.ClassName, own.Encoding, own.Variables) = (origin?.ClassName, origin?.Encoding, origin?.Variables);
                return;
            case var _ when shell == value:
                break;
            case (List<object?> list, List<object?> items):
                list.AddRange(items);
                break;
            case (RubyHash hash, RubyHash entries):
                foreach (var (key, item) in entries)
                    hash[key] = item;

                break;
            case (RubyObject target, RubyObject source):
                foreach (var (name, attribute) in source.Attributes)
                    target.Attributes[name] = attribute;

                break;
            default:
                throw new FormatException("a value with this tag cannot contain itself");
        }

        origin?.AttachTo(shell);
    }
}
