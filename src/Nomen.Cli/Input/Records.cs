using System.Text;
using System.Text.Json;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>A value of a file.</summary>
/// <param name="Value">The value.</param>
/// <param name="Line">Its line, if it has one of its own.</param>
/// <param name="IsElement">Whether it is a row, a line or an element of the file's first array, rather than a whole document.</param>
internal readonly record struct Record(object? Value, long? Line, bool IsElement);

/// <summary>Reads a file as Ruby values. Tables, JSON, JSON Lines and logs are streamed, and the rest is read whole.</summary>
internal sealed class Records(InputFile file, DataFormat format, ReadOptions options)
{
    public const string LastIsKept = "and its last value is kept; convert can choose with --on-conflict";

    private long? _line;

    /// <summary>Whether the file starts as an array, whose elements come one by one. It may have none.</summary>
    public bool IsArray { get; private set; } = format is DataFormat.Csv or DataFormat.Tsv or DataFormat.Jsonl or DataFormat.Log;

    /// <summary>What to do about a row or a line that is broken, to go on after it. Without this, it is an error.</summary>
    public Action<InputException>? OnBrokenLine { get; init; }

    /// <summary>Sees each line of a log or of JSON Lines once its values have been taken, and before waiting for the next.</summary>
    public Action<ReadOnlySpan<byte>>? AfterLine { get; init; }

    private ReadRules Rules => field ??= new() { KeepDigits = true, ReplacesRepeatedKey = ReplacesRepeatedKey };

    public IEnumerable<Record> Read() => format switch
    {
        DataFormat.Csv or DataFormat.Tsv => ReadRows(),
        DataFormat.Jsonl or DataFormat.Log => ReadLines(),
        DataFormat.Json => ReadJson(),
        DataFormat.Ruby => Whole(ReadRuby()),
        _ => Whole(new RubyDocuments(file, format, options).Expanded()),
    };

    private static IEnumerable<Record> Whole(List<object?> documents) =>
        documents.Select(value => new Record(value, null, IsElement: false));

    private IEnumerable<Record> ReadRows()
    {
        using var table = new CsvTable(file, format, options);
        while (table.NextFilledRow())
        {
            foreach (object? row in Tolerating(() => [table.Record()]))
                yield return new(row, table.Line, IsElement: true);
        }
    }

    private IEnumerable<Record> ReadLines()
    {
        file.AllowsBadText = true;
        for (var lines = new LineReader(file); lines.TryRead(out ReadOnlySpan<byte> span);)
        {
            byte[] line = span.ToArray();
            _line = lines.Number;

            // In a log, bad bytes matter only on a line that has data.
            foreach (object? value in format == DataFormat.Jsonl || line.Contains((byte)'{') ? Tolerating(() => ReadLine(line)) : [])
                yield return new(value, _line, IsElement: true);

            AfterLine?.Invoke(line);
        }
    }

    private List<object?> ReadLine(byte[] line)
    {
        if (!System.Text.Unicode.Utf8.IsValid(line))
            throw file.BadText(_line!.Value);

        try
        {
            return format == DataFormat.Log
                ? LogLine.Hashes(Encoding.UTF8.GetString(line), Rules, note => file.Note(note, _line))
                : RubyJson.ParseAll(line, JsonInput.LineOptions, new(Rules));
        }
        catch (RubyFormatException error)
        {
            throw file.Error(error.Cause, _line, error.Column);
        }
    }

    private List<object?> Tolerating(Func<List<object?>> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (OnBrokenLine is not null)
        {
            OnBrokenLine(error);
            return [];
        }
    }

    private IEnumerable<Record> ReadJson()
    {
        var state = new JsonReaderState(JsonInput.Options);
        for (bool isFirst = true; file.Fill();)
        {
            while (TryReadJson(ref state, ref isFirst, out Record record))
                yield return record;
        }
    }

    /// <returns>False if the window has no further value whole.</returns>
    private bool TryReadJson(ref JsonReaderState state, ref bool isFirst, out Record record)
    {
        var reader = new Utf8JsonReader(file.Window, file.AtEnd, state);
        int consumed = 0;
        record = default;
        try
        {
            for (; reader.Read(); isFirst = false, consumed = (int)reader.BytesConsumed, state = reader.CurrentState)
            {
                IsArray |= isFirst && reader.TokenType == JsonTokenType.StartArray;
                if ((isFirst && IsArray) || reader.TokenType == JsonTokenType.EndArray)
                    continue;

                if (reader is var probe && !probe.TrySkip())
                    return false;

                bool isElement = reader.CurrentDepth > 0;
                record = new(new JsonValueReader(Rules).Read(ref reader), null, isElement);
                (isFirst, consumed, state) = (false, (int)reader.BytesConsumed, reader.CurrentState);
                return true;
            }

            (consumed, state) = ((int)reader.BytesConsumed, reader.CurrentState);
            return false;
        }
        catch (JsonException error)
        {
            // The reader's own errors have a place. Ours are about the current token.
            long line = (error.LineNumber + 1) ?? file.LineAt((int)reader.TokenStartIndex);
            throw file.Error(JsonText.CauseOf(error), line, error.BytePositionInLine + 1);
        }
        finally
        {
            file.Consume(consumed);
        }
    }

    private List<object?> ReadRuby()
    {
        file.FillWhole();
        try
        {
            List<string> texts = [];
            var reader = new LiteralReader(Encoding.UTF8.GetString(file.Window), null, Rules with { KeepsAsText = texts.Add });
            List<object?> values = [.. reader.ReadEach()];
            foreach (string text in texts.Distinct())
                file.Note($"{text[..Math.Min(text.Length, 60)]} is no literal, so it is kept as text", line: null);

            return values;
        }
        catch (RubyFormatException error)
        {
            throw file.Error(error.Cause, error.Line, error.Column);
        }
    }

    private bool ReplacesRepeatedKey(object? key)
    {
        if (options.OnConflict is null)
            file.Note($"the key {InspectWriter.Describe(key)} is repeated, {LastIsKept}", _line);

        return options.OnConflict != KeyConflict.KeepFirst;
    }
}
