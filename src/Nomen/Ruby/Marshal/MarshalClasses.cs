using System.Text;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>Translates between values and the forms in which Marshal stores Ruby's well-known classes.</summary>
internal static partial class MarshalClasses
{
    // In the order in which Ruby prints them.
    private static readonly (char Letter, byte Bit)[] RegexpFlags = [('m', 4), ('i', 1), ('x', 2), ('n', 32)];
    private const byte FixedEncoding = 16;

    [GeneratedRegex(@"\A\(?(?<numerator>-?[0-9]+)(?:/(?<denominator>[0-9]+)\)|r)\z")]
    private static partial Regex RationalText { get; }

    [GeneratedRegex(@"\A\((?<real>.+?)(?<![e(])(?<sign>[-+])(?<open>\(?)(?<imaginary>[^*]+?)\*?i\)\z")]
    private static partial Regex ComplexText { get; }

    [GeneratedRegex(@"\\(/)|(\\.)", RegexOptions.Singleline)]
    private static partial Regex EscapedSlash { get; }

    public static Symbol AttributeFor(Symbol variable, RubyObjectKind kind) => variable.Name switch
    {
        ['@', not '@', ..] => Symbol.Of(variable.Name.AsSpan(1)),
        "mesg" when kind == RubyObjectKind.Exception => Symbol.Of("message"),
        "bt" when kind == RubyObjectKind.Exception => Symbol.Of("backtrace"),
        _ => variable,
    };

    public static Symbol VariableFor(Symbol attribute, RubyObjectKind kind) => attribute.Name switch
    {
        ['@', ..] => attribute,
        "message" when kind == RubyObjectKind.Exception => Symbol.Of("mesg"),
        "backtrace" when kind == RubyObjectKind.Exception => Symbol.Of("bt"),
        _ => Symbol.Of($"@{attribute.Name}"),
    };

    /// <summary>The value of a stored object, or else that object. Null for a regexp or a class that is malformed.</summary>
    public static object? Read(object stored, SymbolMap<object?>? variables) => stored switch
    {
        RubyObject { Kind: RubyObjectKind.Plain } plain => KnownClasses.Of(plain),
        RubyObject { Kind: RubyObjectKind.Dump or RubyObjectKind.MarshalDump } dumped => ReadPayload(dumped, variables) ?? dumped,
        Verbatim { Tag: Tag.Regexp } regexp => ReadRegexp(regexp, variables),
        Verbatim name => Encodings.Decode(name.Bytes, name: null) is { } text ? KnownClasses.Constant(text) : null,
        _ => stored,
    };

    /// <summary>The form for a value that Marshal has no tag for, if it has one.</summary>
    public static (object Stored, Trappings? Trappings)? Write(object value) => value switch
    {
        decimal or RubyOpaque { Kind: RubyOpaqueKind.Number } when IsBigDecimal(value) => (BigDecimal(RubyLiteral.Inspect(value)), null),
        DateOnly date => (MarshalTimes.Write(date), null),
        DateTime or DateTimeOffset or RubyOpaque { Kind: RubyOpaqueKind.Time } => MarshalTimes.Write(RubyLiteral.Inspect(value)),
        RubyOpaque { Kind: RubyOpaqueKind.Number } number => WriteNumber(number.Text) is { } stored ? (stored, null) : null,
        RubyOpaque { Kind: RubyOpaqueKind.Range } range => WriteRange(range.Text),
        RubyOpaque { Kind: RubyOpaqueKind.Regexp } regexp => WriteRegexp(regexp.Text),
        RubyOpaque { Kind: RubyOpaqueKind.Constant, Text: var name } when RubyObject.IsClassName(name) =>
            (new Verbatim(Tag.ClassOrModule, Encoding.UTF8.GetBytes(name)), null),
        RubyOpaque { Text: ['S', 'e', 't', '[', ..] text } when RubyLiteral.Parse(text[3..], keepDigits: true) is List<object?> members =>
            (Set(new("Set"), members), null),
        _ => null,
    };

    /// <summary>A set's object, with other members.</summary>
    public static RubyObject Set(RubyObject set, List<object?> members)
    {
        var hash = new RubyHash { Default = false };
        members.ForEach(member => hash[member] = true);
        var changed = new RubyObject(set.ClassName) { Attributes = { [Symbol.Of("hash")] = hash } };
        foreach (var (name, value) in set.Attributes)
            changed.Attributes.TryAdd(name, value);

        return changed;
    }

    public static RubyObject WithPayload(string className, RubyObjectKind kind, object? payload) =>
        new(className, kind) { Attributes = { [RubyObject.Payload] = payload } };

    private static object? ReadPayload(RubyObject dumped, SymbolMap<object?>? variables) => (dumped.ClassName, dumped.Attributes[RubyObject.Payload]) switch
    {
        ("Time", byte[] packed) => MarshalTimes.ReadTime(packed, variables),
        ("BigDecimal", byte[] text) => KnownClasses.BigDecimal(Encoding.Latin1.GetString(text)),
        ("Date" or "DateTime", List<object?> parts) => MarshalTimes.ReadDate(parts, hasClock: dumped.ClassName != "Date"),
        ("Rational", List<object?> and [var numerator, var denominator]) => KnownClasses.Rational(numerator, denominator),
        ("Complex", List<object?> and [var real, var imaginary]) => KnownClasses.Complex(real, imaginary),
        ("ActiveSupport::TimeWithZone", List<object?> and [var utc, _, var local]) => KnownClasses.ZonedTime(utc, local),
        _ => null,
    };

    private static RubyOpaque? ReadRegexp(Verbatim regexp, SymbolMap<object?>? variables)
    {
        string source = Encodings.Decode(regexp.Bytes, Encodings.NameIn(variables))
            ?? string.Concat(regexp.Bytes.Select(each => each < 0x80 ? $"{(char)each}" : $"\\x{each:X2}"));
        return KnownClasses.Regexp(source, string.Concat(RegexpFlags.Where(flag => (regexp.Options & flag.Bit) != 0).Select(flag => flag.Letter)));
    }

    private static (object, Trappings?) WriteRegexp(string text)
    {
        int start = text[0] == '/' ? 1 : 3, end = text.AsSpan().TrimEnd("mixonesu").Length - 1;
        string source = EscapedSlash.Replace(text[start..end], "$1$2");
        bool isAscii = Ascii.IsValid(source);
        int options = RegexpFlags.Where(flag => text.AsSpan(end).Contains(flag.Letter)).Sum(flag => flag.Bit) | (isAscii ? 0 : FixedEncoding);
        return (new Verbatim(Tag.Regexp, Encoding.UTF8.GetBytes(source), (byte)options), new() { Variables = new() { [Encodings.Short] = !isAscii } });
    }

    private static (object, Trappings?) WriteRange(string text)
    {
        int dots = 0;
        object? begin = text[0] == '.' ? null : new LiteralReader(text, null, ReadRules.KeepingDigits).ReadAt(0, out dots);
        bool excludesEnd = text.AsSpan(dots).StartsWith("...");
        string end = text[(dots + (excludesEnd ? 3 : 2))..];
        var range = new RubyObject("Range")
        {
            Attributes =
            {
                [Symbol.Of("excl")] = excludesEnd,
                [Symbol.Of("begin")] = begin,
                [Symbol.Of("end")] = end is "" ? null : RubyLiteral.Parse(end, keepDigits: true),
            },
        };
        return (range, new() { Hidden = [.. range.Attributes.Keys] });
    }

    private static bool IsBigDecimal(object number) => number is not RubyOpaque opaque || RubyValues.IsLongFloat(opaque);

    // The precision only has to be enough.
    private static RubyObject BigDecimal(string text) => WithPayload("BigDecimal", RubyObjectKind.Dump, $"{(text.Length / 9 + 3) * 9}:{text}");

    private static RubyObject? WriteNumber(string text)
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
}
