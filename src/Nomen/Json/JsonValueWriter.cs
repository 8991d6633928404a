using System.Numerics;
using System.Text.Json;
using Nomen.Collections;
using Nomen.Ruby;
using Nomen.Text;

namespace Nomen.Json;

/// <summary>Writes Ruby values as JSON, and refuses what JSON cannot hold unless the options say what to do.</summary>
internal sealed class JsonValueWriter(Utf8JsonWriter writer, RubyJsonOptions options, JsonNamingPolicy? keyPolicy = null)
{
    private readonly List<object?> _path = [];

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
            case var _ when _path.Count >= RubyValues.MaxDepth:
                throw RubyValues.TooDeep();
            case RubyObject inner:
                WriteObject(RubyValues.Entries(inner.Attributes)!.Prepend(new(RubyObjectJsonConverter.ClassKey, inner.ClassName)));
                break;
            case var _ when RubyValues.Entries(value) is { } entries:
                WriteObject(entries);
                break;
            default:
                WriteArray(RubyValues.Items(value) ?? throw RubyValues.Unsupported(value));
                break;
        }
    }

    private void WriteObject(IEnumerable<KeyValuePair<object?, object?>> entries)
    {
        var members = new OrderedDictionary<string, object?>();
        foreach (var (key, value) in entries)
        {
            string name = key is byte[] && options.Unrepresentable != Unrepresentable.WriteText ? throw Refuse("a key that is not UTF-8") : Text(key);
            name = keyPolicy?.ConvertName(name) ?? name;
            if (!members.TryAdd(name, value) && options.KeyConflict != KeyConflict.KeepFirst)
                members[name] = options.KeyConflict == KeyConflict.KeepLast ? value : throw KeyErrors.Conflict(InspectWriter.Describe(key), InspectWriter.Describe(name), Place);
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
        _path.Add(step);
        Write(value);
        _path.RemoveAt(_path.Count - 1);
    }

    private void WriteUnrepresentable(object value) => writer.WriteStringValue(options.Unrepresentable switch
    {
        Unrepresentable.WriteNull => null,
        Unrepresentable.WriteText => Text(value),
        _ => throw Refuse(value is double number ? ScalarText.Of(number) : "a string that is not UTF-8"),
    });

    // The writer would silently turn a lone surrogate into U+FFFD.
    private string Text(object? value)
    {
        string text = value is byte[]? RubyLiteral.Inspect(value)[1..^1] : InspectWriter.ToText(value);
        return CodePoints.IndexOfLoneSurrogate(text) < 0 ? text : throw Refuse("a string with a lone surrogate");
    }

    private string? Place => _path.Count > 0 ? InspectWriter.Describe(_path) : null;

    // The entry in Data lets the command line name the option that helps.
    private ArgumentException Refuse(string what) =>
        new($"JSON cannot hold {what}{(Place is null ? "" : $", found at {Place}")}.") { Data = { [nameof(Unrepresentable)] = what } };
}
