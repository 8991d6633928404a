using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Tells what a tag says beyond the value that was loaded under it, in the terms in which Marshal would have it.</summary>
internal static class YamlOrigins
{
    /// <param name="value">What was made of a node.</param>
    /// <param name="content">The node's text, list or map.</param>
    /// <param name="tag">Its tag.</param>
    /// <returns>Null if the value says it all.</returns>
    public static RubyOrigin? Of(object value, object content, string tag) => YamlTags.Split(tag) switch
    {
        ("!ruby/object", "Complex") when content is RubyHash parts && OfComplex(parts) is { } origin => origin,
        _ when value is RubyObject inner => OfObject(inner, tag),
        (YamlTags.Binary, null) when value is string => new() { Encoding = YamlTags.BinaryEncoding },
        ("!str" or "!ruby/string", var name) when value is string or byte[] => OfString(name, content as RubyHash),
        ("!seq" or "!ruby/array", { } name) when value is List<object?> => OfCollection(name is "Array" ? null : name, content),
        ("!map" or "!ruby/hash", { } name) when value is RubyHash && name != "Hash" => new() { ClassName = name },
        ("!ruby/hash-with-ivars", var name) when value is RubyHash => OfCollection(name is "Hash" ? null : name, content),
        ("!omap", null) when value is RubyHash => new() { ClassName = YamlTags.OrderedMapClass },
        ("!set", null) when value is RubyHash => new() { ClassName = YamlTags.SetClass },
        ("!ruby/set", _) when value is List<object?> => new() { Stored = new("Set") },
        ("!ruby/class", _) when value is RubyOpaque => new() { ClassName = "Class" },
        ("!ruby/module", _) when value is RubyOpaque => new() { ClassName = "Module" },
        ("!ruby/regexp", _) when value is RubyOpaque regexp && !regexp.Text.Equals(content) => new(),
        ("!ruby/range", _) when content is RubyHash ends => OfKnownClass("Range", ends, tag),
        ("!ruby/object", { } name) when content is RubyHash parts => OfKnownClass(name, parts, tag),
        ("!ruby/object", "BigDecimal") when content is string digits => OfBigDecimal(digits),
        ("!ruby/object", "DateTime") when content is string => OfDateTime(value, tag),
        _ when value is decimal || (value is RubyOpaque number && RubyValues.IsLongFloat(number)) => new() { ClassName = "Float" },
        _ when value is string text && Timestamp.IsBeforeYearOne(text) => new() { ClassName = "Time", YamlTag = YamlTags.Timestamp },
        _ => null,
    };

    private static RubyOrigin? OfObject(RubyObject value, string tag) => YamlTags.Split(tag) switch
    {
        _ when value.Kind == RubyObjectKind.MarshalDump || IsOnlyForYaml(value) => new() { YamlTag = tag },
        ("!ruby/data", not null) => new() { ClassName = "Data" },
        ("!ruby/struct", not null) or ("!ruby/object" or "!ruby/exception" or "!ruby/range", _) => null,
        _ => new() { YamlTag = tag },
    };

    // Rails writes these by methods of their own, and Marshal does not store the rest by their instance variables.
    private static bool IsOnlyForYaml(RubyObject value) =>
        (value.Dig("concise_attributes") ?? value.Dig("active_record_yaml_version") ?? value.Dig("raw_attributes")) is not null
        || value.ClassName is "ActiveSupport::TimeZone" or "ActiveSupport::TimeWithZone"
            or "Time" or "Date" or "DateTime" or "BigDecimal" or "Rational" or "Complex" or "Random" or "StringIO";

    private static RubyOrigin? OfString(string? className, RubyHash? map)
    {
        SymbolMap<object?>? variables = VariablesIn(map?.Where(entry => entry.Key is not "str"));
        string? subclass = className is "String" ? null : className, encoding = RubyOrigin.Of(map?.Dig("str"))?.Encoding;
        return (subclass, variables) is (null, null) ? null : new() { ClassName = subclass, Variables = variables, Encoding = encoding };
    }

    private static RubyOrigin OfCollection(string? className, object content) =>
        new() { ClassName = className, Variables = VariablesIn((content as RubyHash)?.Dig("ivars") as RubyHash) };

    private static SymbolMap<object?>? VariablesIn(IEnumerable<KeyValuePair<object?, object?>>? entries)
    {
        SymbolMap<object?> variables = [];
        foreach (var (key, value) in entries ?? [])
        {
            string name = key is string or Symbol ? key.ToString()! : throw new FormatException("a variable needs a name");
            variables[Symbol.Of($"@{name.TrimStart('@')}")] = value;
        }

        return variables.Count > 0 ? variables : null;
    }

    private static RubyOrigin? OfKnownClass(string className, RubyHash map, string tag)
    {
        if (className is "Hash")
            return null;

        RubyObject parts = TaggedValues.ObjectOf(map, $"!ruby/object:{className}");
        return className switch
        {
            "Range" => new() { Stored = KnownClasses.StoredRange(parts.Dig("begin"), parts.Dig("end"), parts.Dig("excl") is true) },
            "ActiveSupport::TimeWithZone" => (parts.Dig("zone") as RubyObject)?.Dig("name") is string zone
                ? Dumped(className, parts.Dig("utc"), zone, parts.Dig("time"))
                : new() { Stored = parts, YamlTag = tag },
            _ => KnownClasses.IsSet(className) ? new() { Stored = parts } : null,
        };
    }

    private static RubyOrigin? OfComplex(RubyHash parts)
    {
        object? real = Part("real"), imaginary = Part("image");
        return KnownClasses.Complex(real, imaginary) is null ? null : Dumped("Complex", real, imaginary);

        // Psych writes a rational part as text, such as 1/3.
        object? Part(string name) =>
            parts.Dig(name) is string text ? KnownClasses.Opaque(RubyOpaqueKind.Number, $"({text})") : parts.Dig(name);
    }

    private static RubyOrigin OfBigDecimal(string digits)
    {
        string payload = digits.Contains(':', StringComparison.Ordinal) ? digits : $"{digits.Length + 9}:{digits}";
        return new() { Stored = new("BigDecimal", RubyObjectKind.Dump) { Attributes = { [YamlTags.Payload] = payload } } };
    }

    private static RubyOrigin OfDateTime(object value, string tag) =>
        new() { ClassName = "DateTime", YamlTag = ExactTime.Of(value) is { } time && !Timestamp.FitsDateTime(time) ? tag : null };

    private static RubyOrigin Dumped(string className, params List<object?> payload) =>
        new() { Stored = new(className, RubyObjectKind.MarshalDump) { Attributes = { [YamlTags.Payload] = payload } } };
}
