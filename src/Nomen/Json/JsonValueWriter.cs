using System.Numerics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Nomen.Collections;
using Nomen.Ruby;
using Nomen.Text;

namespace Nomen.Json;

/// <summary>Writes Ruby values as JSON, and refuses what JSON cannot hold unless the options say what to do.</summary>
internal sealed partial class JsonValueWriter(Utf8JsonWriter writer, RubyJsonOptions options, JsonNamingPolicy? keyPolicy = null)
{
    private readonly Trail _trail = new();
    private readonly Visits<JsonPlace>? _visits = options.ReferencesForCycles ? new() : null;
    private JsonPlace? _parent;

    // Ruby's to_s gives a date as its day, also at the end of a range.
    [GeneratedRegex(@"\G(?<dots>\.*)#<Date: (?<day>[0-9-]{10}) \([^>]*\)>")]
    private static partial Regex DateInRange { get; }

    /// <summary>Reports a fault as the serializer's callers expect it.</summary>
    public static void WriteForSerializer(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
    {
        try
        {
            new JsonValueWriter(writer, default, options.DictionaryKeyPolicy).Write(value);
        }
        catch (ArgumentException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    public void Write(object? value)
    {
        switch (value = RubyValues.Normalize(value))
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case byte[] bytes when options.BytesAsBase64:
                writer.WriteBase64StringValue(bytes);
                break;
            case byte[] or double.NaN or double.PositiveInfinity or double.NegativeInfinity:
                WriteUnrepresentable(value);
                break;
            case long integer:
                writer.WriteNumberValue(integer);
                break;

            // Ruby's text keeps a big integer whole, and 1.0 a float. WriteRawValue would take it too, but not indent it.
            case double or BigInteger or decimal:
            case RubyOpaque opaque when RubyValues.IsLongFloat(opaque):
                JsonElement.Parse(InspectWriter.ToText(value)).WriteTo(writer);
                break;
            case string or Symbol or RubyOpaque or DateOnly or DateTime or DateTimeOffset:
                writer.WriteStringValue(Text(value));
                break;
            default:
                WriteContainer(value);
                break;
        }
    }

    private void WriteContainer(object value)
    {
        if (_visits is null)
        {
            WriteParts(value);
        }
        else if (_visits.TryRecall(value, out JsonPlace? target))
        {
            WriteObject([new("$ref", target.Pointer)]);
        }
        else
        {
            JsonPlace? parent = _parent;
            _parent = parent is null ? JsonPlace.Root : new(parent, _trail.LastStep);
            using (_visits.Enter(value, _parent))
                WriteParts(value);

            _parent = parent;
        }
    }

    private void WriteParts(object value)
    {
        if (_trail.Depth >= RubyValues.MaxDepth)
            throw _visits is null ? TooDeepOrCyclic() : RubyValues.TooDeep();

        if (value is RubyObject inner)
            WriteObject(MembersOf(inner));
        else if (RubyValues.Entries(value) is { } entries)
            WriteObject(entries);
        else
            WriteArray(RubyValues.Items(value) ?? throw RubyValues.Unsupported(value));
    }

    private static ArgumentException TooDeepOrCyclic() => new(
        $"The value nests deeper than the limit of {RubyValues.MaxDepth}, "
        + "or contains itself, which needs RubyJsonOptions.ReferencesForCycles.");

    private IEnumerable<KeyValuePair<object?, object?>> MembersOf(RubyObject inner)
    {
        yield return new(RubyObjectJsonConverter.ClassKey, inner.ClassName);
        foreach (var (name, value) in inner.Attributes)
        {
            // A payload is bytes, even if they happen to be UTF-8.
            bool isPayload = inner.Kind == RubyObjectKind.Dump && name == RubyObject.Payload;
            yield return new(name, isPayload && options.BytesAsBase64 && value is string text ? Encodings.Encode(text, name: null) : value);
        }
    }

    private void WriteObject(IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        var members = new OrderedDictionary<string, object?>();
        foreach (var (key, value) in entries)
        {
            string name = NameFor(key);
            if (members.TryAdd(name, value) || options.KeyConflict == KeyConflict.KeepFirst)
                continue;

            if (options.KeyConflict != KeyConflict.KeepLast)
                throw KeyErrors.Conflict(InspectWriter.Describe(key), InspectWriter.Describe(name), _trail.Path);

            members[name] = value;
        }

        writer.WriteStartObject();
        foreach (var (name, value) in members)
        {
            writer.WritePropertyName(name);
            WriteAt(name, value);
        }

        writer.WriteEndObject();
    }

    private void WriteArray(IEnumerable<object?> items)
    {
        writer.WriteStartArray();
        foreach (var (index, item) in items.Index())
            WriteAt(index, item);

        writer.WriteEndArray();
    }

    private void WriteAt(object step, object? value)
    {
        _trail.Enter(step);
        Write(value);
        _trail.Leave();
    }

    private void WriteUnrepresentable(object value) => writer.WriteStringValue(options.Unrepresentable switch
    {
        Unrepresentable.WriteNull => null,
        Unrepresentable.WriteText => Text(value),
        _ => throw Refuse(value is double number ? ScalarText.Of(number) : "a string that is not UTF-8"),
    });

    private string NameFor(object? key)
    {
        if (key is byte[] bytes && options.BytesAsBase64)
            return Convert.ToBase64String(bytes);

        string name = key is byte[] && options.Unrepresentable != Unrepresentable.WriteText
            ? throw Refuse("a key that is not UTF-8")
            : Text(key);
        return keyPolicy?.ConvertName(name) ?? name;
    }

    private string Text(object? value)
    {
        string text = value switch
        {
            byte[] => RubyLiteral.Inspect(value)[1..^1],
            RubyOpaque { Kind: RubyOpaqueKind.Range } range => DateInRange.Replace(range.Text, "${dots}${day}"),
            _ => (options.IsoTimes ? IsoOf(value) : null) ?? InspectWriter.ToText(value),
        };

        // The writer would silently turn a lone surrogate into U+FFFD.
        return CodePoints.IndexOfLoneSurrogate(text) < 0 ? text : throw Refuse("a string with a lone surrogate");
    }

    private static string? IsoOf(object? value) =>
        value is RubyOpaque { Kind: RubyOpaqueKind.Time } opaque && ExactTime.ParseDay(opaque.Text) is { } day
            ? InspectWriter.ToText(day)
            : ExactTime.Of(value)?.ToIso();

    // The entry in Data lets the command line name the option that helps.
    private ArgumentException Refuse(string what)
    {
        string place = _trail.Path is { } path ? $", found at {path}" : "";
        return new($"JSON cannot hold {what}{place}.") { Data = { [nameof(Unrepresentable)] = what } };
    }
}
