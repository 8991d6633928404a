using System.Text;
using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Ruby;

namespace Nomen.Cli.Conversion;

/// <summary>Converts Marshal data and YAML, whose values can refer to one another, and so are written as a whole.</summary>
internal sealed class DocumentConverter(InputFile file, DataFormat format, ReadOptions options, Renderer renderer)
{
    private const string IsCyclic = "some values refer back to themselves";

    private bool IsToMarshal => renderer.Format == DataFormat.Marshal;

    public byte[] Convert()
    {
        // Only this keeps every oddity of an old or foreign writer.
        if (format == DataFormat.Marshal && IsToMarshal && renderer.Keys is null)
        {
            _ = new RubyDocuments(file, format, options with { KeepsPayloads = true });
            return file.Window.ToArray();
        }

        bool isExact = renderer is { Format: DataFormat.Marshal or DataFormat.Yaml, IsLossy: false };
        var documents = new RubyDocuments(file, format, options with { IsExact = isExact, KeepsPayloads = isExact || IsToMarshal });
        return isExact ? WriteExactly(documents) : WriteExpanded(documents);
    }

    private byte[] WriteExactly(RubyDocuments documents)
    {
        byte[] output = Write(documents.Values, renderer with { IsExact = true });
        if (format == DataFormat.Marshal && !IsToMarshal)
            NoteDetailsOf(documents.Survey.Exceptions);

        return output;
    }

    private byte[] WriteExpanded(RubyDocuments documents)
    {
        List<object?> values = documents.Expanded();
        bool hasCycle = documents.Survey.HasCycle;
        Renderer chosen = renderer with { Json = renderer.Json with { ReferencesForCycles = hasCycle } };
        byte[] output = renderer.Format == DataFormat.Jsonl
            ? WriteLines(values is [List<object?> elements] ? elements : values is [] ? [null] : values, chosen)
            : Write(values, chosen);

        if (hasCycle && renderer.Format is DataFormat.Json or DataFormat.Jsonl)
        {
            string root = renderer.Format == DataFormat.Jsonl ? ", as if the lines were one array" : "";
            file.Note($$"""{{IsCyclic}}; each is written once, and then as {"$ref":"#/its/path"}{{root}}""", line: null);
        }
        else if (hasCycle && renderer.Format == DataFormat.Ruby)
        {
            file.Note($"{IsCyclic}, and are written there with three dots, as Ruby prints them", line: null);
        }

        return output;
    }

    private byte[] Write(List<object?> values, Renderer chosen)
    {
        if (format == DataFormat.Marshal && IsToMarshal)
            return [.. values.SelectMany(value => chosen.RenderFile(value, file))];

        if (values.Count <= 1)
            return chosen.RenderFile(values.FirstOrDefault(), file);

        file.Note(Converter.WrittenAsArray(values.Count), line: 1);
        return chosen.RenderFile(values, file);
    }

    private byte[] WriteLines(List<object?> elements, Renderer chosen)
    {
        if (!chosen.Json.ReferencesForCycles)
            return Lines(elements.Select(element => chosen.Render(element, file)));

        // Lines that each stood alone would repeat all that they can reach.
        using var array = JsonDocument.Parse(chosen.Render(elements, file), new() { MaxDepth = RubyValues.MaxDepth + 1 });
        return Lines(array.RootElement.EnumerateArray().Select(element => element.GetRawText()));

        static byte[] Lines(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n")));
    }

    private void NoteDetailsOf(IEnumerable<RubyObject> exceptions)
    {
        foreach (RubyObject exception in exceptions.DistinctBy(exception => exception.ClassName))
        {
            SymbolMap<object?> variables = RubyOrigin.Of(exception)?.Variables ?? [];
            var details = variables.Where(detail => detail is { Value: not null, Key.Name: not "bt_locations" });
            if (string.Join(", ", details.Select(detail => detail.Key)) is [_, ..] names)
                file.Note($"YAML has the message and the backtrace of a {exception.ClassName}, but no place for its {names}", line: null);
        }
    }
}
