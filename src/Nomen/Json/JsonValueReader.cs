using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Nomen.Ruby;

namespace Nomen.Json;

/// <summary>Reads the JSON value at a reader's current token as Ruby values.</summary>
/// <param name="Rules">What to do about digits and repeated keys.</param>
/// <param name="SymbolizeNames">Whether keys become symbols.</param>
internal readonly record struct JsonValueReader(ReadRules Rules, bool SymbolizeNames = false)
{
    public const string NotUnicode =
        @"a string is not Unicode text: it has bytes that are not UTF-8, or a \u escape for half of a surrogate pair";

    /// <summary>Like Ruby's parser, it takes comments and no trailing commas.</summary>
    public static readonly JsonReaderOptions Options = new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = RubyValues.MaxDepth };

    private static readonly ReadRules NoDuplicates = new()
    {
        ReplacesRepeatedKey = key => throw new JsonException($"The property \"{key}\" occurs twice, and AllowDuplicateProperties is off."),
    };

    public static JsonValueReader For(JsonSerializerOptions options, bool symbolizeNames) =>
        new(options.AllowDuplicateProperties ? ReadRules.Default : NoDuplicates, symbolizeNames);

    public object? Read(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartObject => ReadHash(ref reader),
        JsonTokenType.StartArray => ReadList(ref reader),
        JsonTokenType.String => ReadString(ref reader),
        JsonTokenType.Number => ReadNumber(ref reader),
        JsonTokenType.Null => null,
        _ => reader.GetBoolean(),
    };

    public RubyHash ReadHash(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException();

        var hash = new RubyHash();
        while (Next(ref reader) != JsonTokenType.EndObject)
        {
            object key = SymbolizeNames ? JsonText.ReadSymbol(ref reader) : ReadString(ref reader);
            Next(ref reader);
            Rules.Put(hash, key, Read(ref reader));
        }

        return hash;
    }

    private List<object?> ReadList(ref Utf8JsonReader reader)
    {
        List<object?> items = [];
        while (Next(ref reader) != JsonTokenType.EndArray)
            items.Add(Read(ref reader));

        return items;
    }

    // A serializer's own reader may allow any depth, and may hand out comments.
    private static JsonTokenType Next(ref Utf8JsonReader reader)
    {
        do
        {
            if (!reader.Read())
                throw new JsonException();
        }
        while (reader.TokenType == JsonTokenType.Comment);

        return reader.CurrentDepth <= RubyValues.MaxDepth ? reader.TokenType : throw new JsonException(RubyValues.NestingTooDeep);
    }

    private static string ReadString(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new JsonException(NotUnicode, error);
        }
    }

    private object ReadNumber(ref Utf8JsonReader reader)
    {
        if (reader.TryGetInt64(out long integer))
            return RubyValues.Box(integer);

        ReadOnlySpan<byte> text = reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan;
        if (text.Length > RubyValues.MaxNumberLength)
            throw new JsonException(RubyValues.NumberTooLong);

        if (!text.ContainsAny(".eE"u8))
            return RubyValues.Integer(Encoding.ASCII.GetString(text.TrimStart((byte)'-')), radix: 10, negative: text[0] == '-');

        return Rules.KeepDigits ? ExactNumber.Read(text) : double.Parse(text, CultureInfo.InvariantCulture);
    }
}
