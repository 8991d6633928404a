using System.Runtime.CompilerServices;
using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Json;

namespace Nomen.Cli.Scan;

/// <summary>Feeds JSON and JSON Lines to a field tree, a token at a time.</summary>
/// <param name="file">The file.</param>
/// <param name="tree">The tree.</param>
/// <param name="forCode">Whether to gather what only generated records need: the types of numbers, and which keys are always there.</param>
internal sealed class JsonScanner(InputFile file, FieldTree tree, bool forCode)
{
    private readonly RepeatCounter _repeats = new();
    private byte[] _unescaped = new byte[1024];

    // The field that the next value belongs to. Its parents are the open containers, so no stack of fields is needed.
    private Field _field = tree.Root;

    /// <summary>Whether the records are the elements of an array.</summary>
    public bool SawArray { get; private set; }

    public void ScanDocument()
    {
        var state = new JsonReaderState(JsonInput.Options);
        while (file.Fill())
        {
            var reader = new Utf8JsonReader(file.Window, file.AtEnd, state);
            Scan(ref reader, file.Window, line: null);
            file.Consume((int)reader.BytesConsumed);
            state = reader.CurrentState;
        }

        _repeats.Flush();
    }

    public void ScanLines()
    {
        var lines = new LineReader(file);
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            var reader = new Utf8JsonReader(line, JsonInput.LineOptions);
            Scan(ref reader, line, lines.Number);
        }

        _repeats.Flush();
    }

    private void Scan(ref Utf8JsonReader reader, ReadOnlySpan<byte> json, long? line)
    {
        try
        {
            Walk(ref reader, json);
        }
        catch (JsonException error)
        {
            throw file.Error(JsonText.CauseOf(error), (line ?? 1) + error.LineNumber, error.BytePositionInLine + 1);
        }
        catch (InvalidDataException error)
        {
            throw file.Error(error.Message, line ?? file.LineAt((int)reader.TokenStartIndex));
        }
    }

    private void Walk(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        while (reader.Read())
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _field = tree.Member(_field, Text(ref reader));
                    if (forCode)
                        _field.CountPresence();

                    continue;
                case JsonTokenType.StartObject:
                    _field.Shape |= Shape.Object;
                    _field.ObjectCount++;
                    continue;

                // The elements of a top-level array are records, like the lines of JSON Lines.
                case JsonTokenType.StartArray when reader.CurrentDepth > 0:
                    _field.Shape |= Shape.Array;
                    _field = tree.Items(_field);
                    continue;
                case JsonTokenType.StartArray:
                    SawArray = true;
                    continue;
                case JsonTokenType.EndArray when reader.CurrentDepth > 0:
                    _field = _field.Parent!;
                    break;
                case JsonTokenType.String:
                    _field.Shape |= Shape.Text;
                    CountText(ref reader, json[((int)reader.TokenStartIndex + 1)..]);
                    break;
                case JsonTokenType.Number:
                    _field.Shape |= forCode ? NumberShapes.Of(reader.ValueSpan) : Shape.Double;
                    break;
                case JsonTokenType.True or JsonTokenType.False:
                    _field.Shape |= Shape.Boolean;
                    break;
                case JsonTokenType.Null:
                    _field.Shape |= Shape.Null;
                    break;
            }

            // A value has ended. After a member comes another key; after an element, another element.
            if (_field.Parent is { } parent && _field != parent.Items)
                _field = parent;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountText(ref Utf8JsonReader reader, ReadOnlySpan<byte> onward)
    {
        if (reader.ValueSpan.Length <= RepeatCounter.Width && onward.Length >= RepeatCounter.Width && !reader.ValueIsEscaped)
            _repeats.Add(_field.Values, onward, reader.ValueSpan.Length);
        else
            _field.Values.Add(Text(ref reader));
    }

    private ReadOnlySpan<byte> Text(scoped ref Utf8JsonReader reader) => reader.ValueIsEscaped ? Unescape(ref reader) : reader.ValueSpan;

    private ReadOnlySpan<byte> Unescape(scoped ref Utf8JsonReader reader)
    {
        if (_unescaped.Length < reader.ValueSpan.Length)
            _unescaped = new byte[reader.ValueSpan.Length];

        try
        {
            return _unescaped.AsSpan(0, reader.CopyString(_unescaped));
        }
        catch (InvalidOperationException)
        {
            throw new InvalidDataException(JsonValueReader.NotUnicode);
        }
    }
}
