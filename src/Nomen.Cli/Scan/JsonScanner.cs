using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Json;

namespace Nomen.Cli.Scan;

/// <summary>Feeds JSON and JSON Lines to a field tree, a token at a time.</summary>
internal sealed class JsonScanner(InputFile file, FieldTree tree)
{
    private byte[] _unescaped = new byte[1024];

    // The field that the next value belongs to. Its parents are the open containers, so no stack of fields is needed.
    private Field _field = tree.Root;

    public void ScanDocument()
    {
        var state = new JsonReaderState(JsonInput.Options);
        while (file.Fill())
        {
            var reader = new Utf8JsonReader(file.Window, file.AtEnd, state);
            Scan(ref reader, line: null);
            file.Consume((int)reader.BytesConsumed);
            state = reader.CurrentState;
        }
    }

    public void ScanLines()
    {
        var lines = new LineReader(file);
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            var reader = new Utf8JsonReader(line, JsonInput.LineOptions);
            Scan(ref reader, lines.Number);
        }
    }

    private void Scan(ref Utf8JsonReader reader, long? line)
    {
        try
        {
            Walk(ref reader);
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

    private void Walk(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _field = tree.Member(_field, Text(ref reader));
                    continue;
                case JsonTokenType.StartObject:
                    continue;

                // The elements of a top-level array are records, like the lines of JSON Lines.
                case JsonTokenType.StartArray when reader.CurrentDepth > 0:
                    _field = tree.Items(_field);
                    continue;
                case JsonTokenType.StartArray:
                    continue;
                case JsonTokenType.EndArray when reader.CurrentDepth > 0:
                    _field = _field.Parent!;
                    break;
                case JsonTokenType.String:
                    _field.Values.Add(Text(ref reader));
                    break;
            }

            // A value has ended. After a member comes another key; after an element, another element.
            if (_field.Parent is { } parent && _field != parent.Items)
                _field = parent;
        }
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
