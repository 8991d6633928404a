using System.Text;
using Nomen.Ruby;
using YamlDotNet.Core;
using Entry = System.Collections.Generic.KeyValuePair<object?, object?>;

namespace Nomen.Yaml;

// Objects, and the values that stand for objects of well-known classes.
internal sealed partial class ExactForms
{
    private static readonly RubyMarshalOptions Exactly = new() { Exact = true };

    // What an exception's message already says. Psych leaves these out too, and Ruby's == does not look at them.
    private static readonly SymbolSet Details =
        SymbolSet.Of("bt_locations", "name", "args", "private_call?", "errno", "key", "receiver", "recv", "path");

    private YamlForm OfKnownValue(object value, RubyOrigin? origin) => value switch
    {
        _ when origin?.ClassName is "Float" => YamlForm.Of(value),
        _ when ExactTime.Of(value) is { } time => OfTime(time, origin),
        RubyOpaque { Kind: RubyOpaqueKind.Constant } name when origin?.Variables is null =>
            new(ScalarEvents.Tagged(origin?.ClassName is "Module" ? "!ruby/module" : "!ruby/class", name.Text, ScalarStyle.SingleQuoted)),
        RubyOpaque { Kind: RubyOpaqueKind.Regexp } regexp => OfRegexp(regexp, origin),

        // Marshal knows the parts of a range or a number that is only text so far.
        _ when StoredPartsOf(value) is { } parts => Of(parts),
        _ => throw Refuse(ClassOf(value, origin), $"Ruby could not rebuild it from its text, {value}"),
    };

    private YamlForm OfRegexp(RubyOpaque regexp, RubyOrigin? origin)
    {
        var (source, flags) = KnownClasses.PartsOfRegexp(regexp.Text);

        // Versions of Psych differ on a slash with a backslash. So it keeps one only where it was spelled so, and has no origin.
        if (origin is null && regexp.Text[0] == '/' && flags.All("mixn".Contains))
            return new(ScalarEvents.Tagged("!ruby/regexp", regexp.Text, ScalarStyle.DoubleQuoted));

        // YAML has only the text. Marshal shows whether there is more to it: a subclass, an encoding, or a backslash before a slash.
        byte[] whole = RubyMarshal.Dump(regexp), fromText = RubyMarshal.Dump(RubyLiteral.Parse(regexp.Text));
        bool isUnmarked = origin is { Encoding: null, ClassName: null, Variables: null };
        bool isAsciiAnyway = isUnmarked && Ascii.IsValid(source) && !source.Contains('\\');
        bool isSame = isAsciiAnyway || whole.AsSpan().SequenceEqual(fromText);
        return isSame && !source.Contains(@"\/", StringComparison.Ordinal)
            ? new(ScalarEvents.Tagged("!ruby/regexp", $"/{source}/{flags}", ScalarStyle.DoubleQuoted))
            : throw Refuse(ClassOf(regexp, origin), $"Ruby would make another from its text, {regexp}");
    }

    private YamlForm OfTime(ExactTime time, RubyOrigin? origin)
    {
        string className = origin?.ClassName ?? "Time";
        if (!time.HasWholeMinutes || time.Offset is < 0 and > -3_600)
            throw Refuse(className, $"Ruby would misread its offset of {time.Offset} seconds");

        string text = Timestamp.Write(time) ?? throw Refuse(className, "its fraction of a second has no end in decimals");
        if (className != "DateTime")
            return new(ScalarEvents.Plain(text));

        return Timestamp.FitsDateTime(time) || origin!.YamlTag is not null
            ? new(ScalarEvents.Tagged("!ruby/object:DateTime", text, ScalarStyle.Plain))
            : throw Refuse(className, "Ruby would read its day by the Julian calendar");
    }

    private YamlForm OfObject(object value, RubyObject stored, RubyOrigin? origin)
    {
        if (origin?.YamlTag is { } tag)
            return AsItWas(stored, tag);

        if (stored.Kind is RubyObjectKind.Dump or RubyObjectKind.MarshalDump)
            return OfPayload(value, stored, origin);

        if (stored.ClassName == "Range" && stored.Attributes.Keys.All(name => name.Name is "begin" or "end" or "excl"))
        {
            var ends = YamlForm.Fields(("begin", stored.Dig("begin")), ("end", stored.Dig("end")), ("excl", stored.Dig("excl") is true));
            return new(ends, "!ruby/range") { Aliases = Aliases.Afterwards };
        }

        List<Entry> fields = FieldsOf(stored, origin);
        if (value is List<object?> members)
            fields = [new("hash", AsSet(members, stored)), .. fields.Where(field => field.Key is not "hash")];
        else if (stored.Dig("hash") is RubyHash { Default: false } set && set.Values.All(each => each is true))
            fields = fields.ConvertAll(field => field.Key is "hash" ? new(field.Key, AsSet(set.Keys, stored)) : field);

        return origin?.ClassName is "Data" ? new(fields, $"!ruby/data:{stored.ClassName}") : YamlForm.OfObject(stored, fields);
    }

    private static YamlForm AsItWas(RubyObject stored, string tag) => stored.Dig(YamlTags.Payload) switch
    {
        _ when stored.Kind != RubyObjectKind.MarshalDump => new(YamlForm.Fields(stored.Attributes), tag),
        string text => new(ScalarEvents.Tagged(tag, text, ScalarStyle.DoubleQuoted)),
        var payload => new(payload ?? YamlForm.Fields(stored.Attributes), tag),
    };

    private List<Entry> FieldsOf(RubyObject stored, RubyOrigin? origin)
    {
        foreach (var (name, value) in origin?.Variables ?? [])
        {
            bool isDetail = stored.Kind == RubyObjectKind.Exception && (value is null || Details.Contains(name));
            if (IsHidden(name) && !isDetail)
                throw Refuse(stored.ClassName, $"Ruby would not restore its {name}");
        }

        // Psych takes the @ off a struct's variable, but not off an object's.
        if (stored.Kind != RubyObjectKind.Struct && stored.Attributes.Keys.FirstOrDefault(name => !IsHidden(name)) is { } twin)
            throw Refuse(stored.ClassName, $"Ruby would take its {twin} for something else");

        bool hasDetails = stored.Kind == RubyObjectKind.Exception && origin?.Variables is not null;
        return YamlForm.Fields(stored.Attributes.Where(attribute => !hasDetails || !origin!.Variables!.ContainsKey(attribute.Key)));
    }

    private static object? StoredPartsOf(object value)
    {
        object? parts = RubyMarshal.Load(RubyMarshal.Dump(value), Exactly);
        return (RubyOrigin.Of(parts)?.Stored ?? parts) is RubyObject ? parts : null;
    }

    // A set is a hash whose default is false, and Psych writes it without that.
    private List<Entry> AsSet(IEnumerable<object?> members, RubyObject set) =>
        RubyOrigin.Of(set.Dig("hash"))?.Variables is { Count: > 0 } marks
            ? throw Refuse(set.ClassName, $"it is marked with {marks.Keys.First()}")
            : [.. members.Select(member => new Entry(member, true))];

    /// <summary>What a class's own methods store means something to YAML only if the class is known.</summary>
    private YamlForm OfPayload(object value, RubyObject stored, RubyOrigin? origin)
    {
        object? payload = stored.Dig(YamlTags.Payload);
        SymbolMap<object?>? variables = origin?.Variables ?? RubyOrigin.Of(payload)?.Variables;
        if (variables?.Keys.FirstOrDefault(name => !IsHidden(name)) is { } variable)
            throw Refuse(stored.ClassName, $"Ruby would not restore its {variable}");

        return (stored.ClassName, payload) switch
        {
            ("Time" or "DateTime", _) when ExactTime.Of(value) is { } time => OfTime(time, origin),
            ("Date", _) when value is DateOnly => YamlForm.Of(value),
            ("Time" or "DateTime" or "Date", _) =>
                throw Refuse(stored.ClassName, "it is not a plain day or time of the Gregorian calendar, in the years 1 to 9999"),
            ("NameError::message", _) => YamlForm.Of(value),
            ("BigDecimal", string or byte[]) => Scalar("!ruby/object:BigDecimal"),
            ("Encoding", string) => Scalar("!ruby/encoding"),
            ("Rational", List<object?> and [var numerator, var denominator]) =>
                Made(("numerator", numerator), ("denominator", denominator)),
            ("Complex", List<object?> and [var real, var imaginary]) => Made(("real", real), ("image", imaginary)),
            ("Gem::Version", List<object?> and [var version]) => Made(("version", version)),
            ("Gem::Requirement", List<object?> and [var requirements]) => Made(("requirements", requirements)),
            ("ActiveSupport::TimeWithZone", List<object?> and [var utc, var zone, var time]) =>
                Made(("utc", utc), ("zone", Zone(zone)), ("time", time)),
            ("OpenStruct", RubyHash table) => new(OpenStruct(table), "!ruby/object:OpenStruct"),
            _ when stored.Kind == RubyObjectKind.Dump => throw Refuse(stored.ClassName, "only its own _load can read what it stored"),
            _ => throw Refuse(stored.ClassName, "only its own marshal_load can read what it stored"),
        };

        YamlForm Scalar(string tag) =>
            new(ScalarEvents.Tagged(tag, payload as string ?? Encoding.Latin1.GetString((byte[])payload!), ScalarStyle.Any));

        YamlForm Made(params (string, object?)[] fields) =>
            new(YamlForm.Fields(fields), $"!ruby/object:{stored.ClassName}") { Aliases = Aliases.Afterwards };
    }

    private static RubyObject Zone(object? name) => new("ActiveSupport::TimeZone") { Attributes = { [Symbol.Of("name")] = name } };

    // Psych would take a field called "table" for all the fields, as Ruby wrote them before 3.0.
    private static List<Entry> OpenStruct(RubyHash table) => table.ContainsKey(Symbol.Of("table"))
        ? YamlForm.Fields(("table", table))
        : [.. table.Select(field => new Entry(field.Key is Symbol name ? name.Name : field.Key, field.Value))];
}
