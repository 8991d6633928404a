using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>What Psych makes of a node under each tag. A tag of Ruby's is never just dropped, since that can misread.</summary>
/// <remarks>A value that does not fit its tag is a <see cref="FormatException"/> or an <see cref="ArgumentException"/>.</remarks>
internal static partial class TaggedValues
{
    [GeneratedRegex(@"\A/(?<source>.*)/(?<flags>[mixn]*)\z", RegexOptions.Singleline)]
    private static partial Regex RegexpText { get; }

    [GeneratedRegex(@"\A(?<begin>.*?)(?<dots>\.\.\.?)(?<end>.*)\z")]
    private static partial Regex RangeText { get; }

    // As in Psych, a tag that means nothing here makes even quoted text plain.
    public static object? Of(string text, string tag, RubyYamlOptions options) =>
        tag is "" ? PlainScalar.Resolve(text, options) : OfTagged(text, tag, options);

    private static object? OfTagged(string text, string tag, RubyYamlOptions options) => YamlTags.Split(tag) switch
    {
        ("!str" or "!ruby/string", _) => text,
        (YamlTags.Symbol or YamlTags.ShortSymbol, _) => Symbol.Parse(text, null),
        (YamlTags.Binary, null) => TextOrBytes(Convert.FromBase64String(text)),
        ("!float", null) => Float(text, options),
        ("!ruby/class" or "!ruby/module", _) => Require(KnownClasses.Constant(text), tag),
        ("!ruby/encoding", _) => Require(KnownClasses.Opaque(RubyOpaqueKind.Dump, $"#<Encoding:{text}>"), tag),
        ("!ruby/regexp", _) => Require(Regexp(text), tag),
        ("!ruby/range", _) => Require(Range(text, options), tag),
        ("!ruby/object", "BigDecimal") => Require(KnownClasses.BigDecimal(text), tag),
        ("!ruby/object", "Rational" or "Complex") => Require(KnownClasses.Opaque(RubyOpaqueKind.Number, $"({text})"), tag),
        ("!ruby/object", "DateTime" or "ActiveSupport::TimeWithZone") => Require(Timestamp.Read(text), tag),
        _ when YamlTags.NamesRubyClass(tag) => text is "" ? ObjectOf([], tag) : WithPayload(text, tag),
        _ => PlainScalar.Resolve(text, options),
    };

    public static object Of(List<object?> items, string tag) => YamlTags.Split(tag) switch
    {
        ("!ruby/array" or "!seq" or "!ruby/set", _) => items,
        _ => YamlTags.NamesRubyClass(tag) ? WithPayload(items, tag) : items,
    };

    // A subclass of String, Array or Hash is its content. As in Ruby, its instance variables are no part of that.
    // A range or a number is made by printing its parts, which cannot be done while they are on a cycle.
    public static object Of(RubyHash map, string tag, bool mayPrint) => tag is "" ? map : YamlTags.Split(tag) switch
    {
        ("!str" or "!ruby/string", _) => Require(map.Dig("str") as string ?? (object?)(map.Dig("str") as byte[]), tag),
        ("!ruby/array", not null) => Require((map.Dig("internal") as List<object?>)?.ToList(), tag),
        ("!ruby/hash-with-ivars", _) => Require(map.Fetch("elements", new RubyHash()) as RubyHash, tag),
        ("!ruby/hash" or "!map", _) or ("!ruby/object", "Hash") => map,
        ("!ruby/set", _) => map.Keys.ToList(),
        ("!ruby/range", _) => MeaningOf(ObjectOf(map, "!ruby/object:Range"), mayPrint),
        ("!ruby/marshalable", _) => WithPayload(map, tag),
        _ => YamlTags.NamesRubyClass(tag) ? MeaningOf(ObjectOf(map, tag), mayPrint) : map,
    };

    private static object MeaningOf(RubyObject stored, bool mayPrint) =>
        mayPrint || !KnownClasses.IsPrinted(stored.ClassName) ? KnownClasses.Of(stored) : stored;

    private static object TextOrBytes(byte[] bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : bytes;

    private static object Require(object? value, string tag) =>
        value ?? throw new FormatException($"this value does not fit its tag, {tag}");

    private static object Float(string text, RubyYamlOptions options) => PlainScalar.Resolve(text, options) switch
    {
        long number => options.KeepDigits ? RubyLiteral.Parse($"{RubyLiteral.Inspect(number)}.0", keepDigits: true)! : (double)number,
        (double or decimal or RubyOpaque { Kind: RubyOpaqueKind.Number }) and var number => number,
        _ => double.Parse(text, CultureInfo.InvariantCulture),
    };

    private static RubyOpaque? Regexp(string text) => RegexpText.Match(text) is { Success: true, Groups: var parts }
        ? KnownClasses.Regexp(parts["source"].Value, parts["flags"].Value)
        : null;

    private static RubyOpaque? Range(string text, RubyYamlOptions options)
    {
        if (RangeText.Match(text) is not { Success: true, Groups: var parts })
            return null;

        return KnownClasses.Range(End(parts["begin"].Value), End(parts["end"].Value), excludesEnd: parts["dots"].Length == 3);

        object? End(string end) => end is ['"' or '\'', .. var inner, '"' or '\''] ? inner : PlainScalar.Resolve(end, options);
    }

    public static RubyObject ObjectOf(RubyHash map, string tag)
    {
        var (form, name) = YamlTags.Split(tag);
        RubyObject result = form switch
        {
            "!ruby/struct" or "!ruby/data" => new(name ?? "Struct", RubyObjectKind.Struct),
            "!ruby/exception" => new(name ?? "Exception", RubyObjectKind.Exception),
            _ => new(name ?? "Object"),
        };
        foreach (var (key, value) in map)
        {
            // A list or a map as a name would have to be printed, with all that its aliases stand for.
            string? text = key is RubyObject or RubyHash or List<object?> { Count: > 0 } ? null : key as string ?? RubyLiteral.Inspect(key);
            result.Attributes.Add(key as Symbol ?? Symbol.Of(text ?? throw new FormatException("an attribute needs a name")), value);
        }

        return result;
    }

    private static RubyObject WithPayload(object payload, string tag) =>
        new(YamlTags.Split(tag).Class ?? "Object", RubyObjectKind.MarshalDump) { Attributes = { [YamlTags.Payload] = payload } };
}
