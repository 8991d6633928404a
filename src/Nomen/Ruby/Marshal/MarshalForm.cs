using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>Bytes under a tag: a regexp with its options, or the name of a class.</summary>
internal sealed record Verbatim(Tag Tag, byte[] Bytes, byte Options = 0);

/// <summary>How Marshal stores a value: as itself, or as the object that Ruby writes for its class.</summary>
/// <param name="Stored">What is written.</param>
/// <param name="Origin">What goes before and after it.</param>
internal readonly partial record struct MarshalForm(object Stored, RubyOrigin? Origin = null)
{
    private static readonly Symbol SetMembers = Symbol.Of("hash");

    public string? Subclass =>
        Stored is string or System.Collections.IEnumerable or Verbatim { Tag: Tag.Regexp } ? Origin?.ClassName : null;

    public bool ComparesByIdentity => Stored is RubyHash && Origin?.Variables?.ContainsKey(VariableNames.ByIdentity) == true;

    [GeneratedRegex(@"\A\(?(?<numerator>-?[0-9]+)(?:/(?<denominator>[0-9]+)\)|r)\z")]
    private static partial Regex RationalText { get; }

    [GeneratedRegex(@"\A\((?<real>.+?)(?<![e(])(?<sign>[-+])(?<open>\(?)(?<imaginary>[^*]+?)\*?i\)\z")]
    private static partial Regex ComplexText { get; }

    [GeneratedRegex(@"\A#<Encoding:(?<name>[\w-]+)>\z")]
    private static partial Regex EncodingText { get; }

    public static MarshalForm Of(object value, RubyOrigin? origin) => (value, origin) switch
    {
        (List<object?> members, { Stored: { } set }) => new(SetOf(members, set), origin),
        (_, { Stored: { } stored }) => new(stored, origin),
        (RubyObject { ClassName: "OpenStruct", Kind: RubyObjectKind.Plain } fields, _) => new(OpenStructOf(fields), origin),
        (RubyOpaque { Kind: RubyOpaqueKind.Regexp }, { Bytes: { } source }) =>
            new(new Verbatim(Tag.Regexp, source, origin.RegexpOptions), origin),
        (RubyOpaque { Kind: RubyOpaqueKind.Constant } name, _) when RubyObject.IsClassName(name.Text) =>
            new(ConstantOf(name, origin), origin),
        (decimal or RubyOpaque, { ClassName: "Float" }) => new(double.Parse(RubyLiteral.Inspect(value), CultureInfo.InvariantCulture)),
        (_, { ClassName: "DateTime" }) when MarshalTimes.DateTimeOf(value) is { } stored => new(stored),
        (RubyOpaque opaque, _) => OfOpaque(opaque) ?? new(opaque.Text),
        (decimal, _) => new(BigDecimalOf(RubyLiteral.Inspect(value))),
        (DateOnly date, _) => new(MarshalTimes.DateOf(date)),
        (DateTime or DateTimeOffset, _) => MarshalTimes.TimeOf(value) ?? new(value),
        _ => new(value, origin),
    };

    /// <summary>The class of a value that Ruby would read from Marshal data as another, and why.</summary>
    public static (string ClassName, string Reason)? LossOf(object value, RubyOrigin? origin) => value switch
    {
        _ when origin?.YamlTag is not null =>
            ((value as RubyObject)?.ClassName ?? origin.ClassName ?? "value", "only Ruby can tell what Marshal would store for this YAML"),
        RubyOpaque opaque when Of(opaque, origin).Stored is string =>
            (opaque.Kind == RubyOpaqueKind.Time ? "Time" : "value", $"Ruby could not rebuild it from its text, {opaque.Text}"),
        _ => null,
    };

    public static RubyObject WithPayload(string className, RubyObjectKind kind, object? payload)
    {
        RubyObject stored = RubyObject.Unchecked(className, kind);
        stored.Attributes[RubyObject.Payload] = payload;
        return stored;
    }

    /// <summary>What an object's own method gave. Only that of <c>_dump</c> can have instance variables beside it.</summary>
    public static object? PayloadOf(RubyObject value)
    {
        int others = value.Kind == RubyObjectKind.Dump ? value.Attributes.Keys.Count(VariableNames.IsInstanceVariable) : 0;
        return value.Attributes.TryGetValue(RubyObject.Payload, out object? payload) && value.Attributes.Count == 1 + others
            ? payload
            : throw new ArgumentException(
                $"A {value.ClassName} of the kind {value.Kind} is stored by its attribute {RubyObject.Payload} alone.");
    }

    public static byte[] PayloadBytesOf(RubyObject value) => PayloadOf(value) switch
    {
        byte[] bytes => bytes,
        string text => Encodings.Encode(text, name: null),
        _ => throw new ArgumentException($"The payload of a {value.ClassName} that is stored by its _dump must be a string or bytes."),
    };

    /// <returns>Null if no variable is to name an encoding.</returns>
    public string? EncodingName() => Origin?.Encoding switch
    {
        null => Stored is string ? Encodings.Utf8 : null,
        Encodings.Binary => null,
        var name => name,
    };

    /// <summary>The entries of a map, with the keys that its class would give them.</summary>
    public IEnumerable<KeyValuePair<object?, object?>>? Entries() => RubyValues.Entries(Stored) is { } entries
        ? KnownClasses.IsIndifferentHash(Subclass) ? KnownClasses.WithStringKeys(entries) : entries
        : null;

    /// <summary>The variables that follow the value, other than its encoding.</summary>
    public SymbolMap<object?>? TrailingVariables() => Stored switch
    {
        RubyObject { Kind: RubyObjectKind.Struct or RubyObjectKind.Dump } holder => VariablesOf(holder),
        RubyObject { Kind: RubyObjectKind.Plain or RubyObjectKind.Exception } => null,
        _ when ComparesByIdentity => [.. Origin!.Variables!.Where(variable => variable.Key != VariableNames.ByIdentity)],
        _ => Origin?.Variables,
    };

    private static MarshalForm? OfOpaque(RubyOpaque opaque) => opaque switch
    {
        _ when RubyValues.IsLongFloat(opaque) => new(BigDecimalOf(opaque.Text)),

        // Rails' form with a weekday has a zone whose name Ruby could not look up.
        { Kind: RubyOpaqueKind.Time, Text: [>= '0' and <= '9', ..] } => MarshalTimes.TimeOf(opaque),
        { Kind: RubyOpaqueKind.Number } => NumberOf(opaque.Text) is { } number ? new(number) : null,
        { Kind: RubyOpaqueKind.Range } => new(RangeOf(opaque.Text)),
        { Kind: RubyOpaqueKind.Regexp } => MarshalRegexps.FormOf(opaque.Text),
        { Text: ['S', 'e', 't', '[', ..] } when RubyLiteral.Parse(opaque.Text[3..], keepDigits: true) is List<object?> members =>
            new(SetOf(members, new("Set"))),
        _ when EncodingText.Match(opaque.Text) is { Success: true } encoding =>
            new(WithPayload("Encoding", RubyObjectKind.Dump, encoding.Groups["name"].Value), new() { Encoding = Encodings.UsAscii }),
        _ => null,
    };

    private static Verbatim ConstantOf(RubyOpaque name, RubyOrigin? origin)
    {
        Tag tag = origin?.ClassName switch { "Class" => Tag.Class, "Module" => Tag.Module, _ => Tag.ClassOrModule };
        return new(tag, Encoding.UTF8.GetBytes(name.Text));
    }

    // A set was given as a list, which may have been changed since.
    private static RubyObject SetOf(List<object?> members, RubyObject set)
    {
        var loaded = set.Dig(SetMembers) as RubyHash;
        if (loaded?.Default is false && loaded.Keys.SequenceEqual(members, ReferenceEqualityComparer.Instance))
            return set;

        var hash = new RubyHash { Default = false };
        members.ForEach(member => hash[member] = true);
        RubyOrigin.Of(loaded)?.KeepFor(hash);
        var changed = new RubyObject(set.ClassName) { Attributes = { [SetMembers] = hash } };
        foreach (var (name, value) in set.Attributes)
            changed.Attributes.TryAdd(name, value);

        return changed;
    }

    // YAML has its fields as attributes or, from before Ruby 3.0, under "table".
    private static RubyObject OpenStructOf(RubyObject fields)
    {
        bool isOldForm = fields.Attributes.Count == 1 && fields.Dig("table") is RubyHash;
        object table = isOldForm ? ((RubyHash)fields.Dig("table")!).SymbolizeKeys(conflict: KeyConflict.KeepLast) : fields.Attributes;
        return WithPayload(fields.ClassName, RubyObjectKind.MarshalDump, table);
    }

    private static RubyObject RangeOf(string text)
    {
        int dots = 0;
        object? begin = text[0] == '.' ? null : new LiteralReader(text, null, ReadRules.KeepingDigits).ReadAt(0, out dots);
        bool excludesEnd = text.AsSpan(dots).StartsWith("...");
        string end = text[(dots + (excludesEnd ? 3 : 2))..];
        return KnownClasses.StoredRange(begin, end is "" ? null : RubyLiteral.Parse(end, keepDigits: true), excludesEnd);
    }

    // The precision only has to be enough.
    private static RubyObject BigDecimalOf(string text) =>
        WithPayload("BigDecimal", RubyObjectKind.Dump, $"{((text.Length / 9) + 3) * 9}:{text}");

    private static RubyObject? NumberOf(string text)
    {
        if (RationalText.Match(text) is { Success: true, Groups: var ratio })
            return Pair("Rational", ratio["numerator"].Value, ratio["denominator"].Success ? ratio["denominator"].Value : "1");

        if (ComplexText.Match(text) is not { Success: true, Groups: var parts })
            return null;

        string sign = parts["sign"].Value is "-" && parts["imaginary"].Value is not "NaN" ? "-" : "";
        return Pair("Complex", parts["real"].Value, parts["open"].Value + sign + parts["imaginary"].Value);

        static RubyObject Pair(string className, string first, string second) =>
            WithPayload(className, RubyObjectKind.MarshalDump, RubyLiteral.Parse($"[{first}, {second}]"));
    }

    // The instance variables of a struct or a payload were made attributes, which may have been changed since.
    private SymbolMap<object?> VariablesOf(RubyObject holder)
    {
        SymbolMap<object?> variables = [];
        foreach (var (name, value) in Origin?.Variables ?? [])
        {
            bool isAttribute = VariableNames.IsInstanceVariable(name) && Origin!.Stored is null;
            if (!isAttribute || holder.Attributes.ContainsKey(name))
                variables[name] = value;
        }

        foreach (var (name, value) in holder.Attributes.Where(attribute => VariableNames.IsInstanceVariable(attribute.Key)))
            variables[name] = value;

        return variables;
    }
}
