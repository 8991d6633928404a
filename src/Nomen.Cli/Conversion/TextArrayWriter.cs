using Nomen.Cli.Input;
using Nomen.Cli.Output;

namespace Nomen.Cli.Conversion;

/// <summary>Turns each element into text at once, and holds that back in a spool.</summary>
internal sealed class TextArrayWriter(Renderer renderer, InputFile file) : IArrayWriter
{
    private readonly Spool _spool = new();
    private bool _isEmpty = true;

    // What stands before, between and after the elements.
    private readonly (string Opening, string Between, string Closing) _frame = (renderer.Format, renderer.Json.Indented) switch
    {
        (DataFormat.Jsonl, _) => ("", "\n", ""),
        (DataFormat.Yaml, _) => ("---\n", "\n", ""),
        (_, true) => ("[\n", ",\n", "\n]"),
        (DataFormat.Ruby, _) => ("[", ", ", "]"),
        _ => ("[", ",", "]"),
    };

    // Rendered as an array of one, an element has its indentation.
    public void Add(object? element, long? line)
    {
        _spool.Write(_isEmpty ? _frame.Opening : _frame.Between);
        object? framed = renderer.Format == DataFormat.Jsonl ? element : new[] { element };
        _spool.Write(renderer.Render(framed, file, line)[_frame.Opening.Length..^_frame.Closing.Length]);
        _isEmpty = false;
    }

    public IArrayWriter Nest()
    {
        // The lines of JSON Lines stay as they are.
        if (renderer.Format == DataFormat.Jsonl)
            return this;

        var outer = new TextArrayWriter(renderer, file);
        if (_isEmpty)
            outer.Add(Array.Empty<object>(), line: null);
        else
            MoveInto(outer);

        Dispose();
        return outer;
    }

    public void Finish(Stream output)
    {
        if (!_isEmpty)
            _spool.Write($"{_frame.Closing}\n");
        else if (renderer.Format != DataFormat.Jsonl)
            _spool.Write(renderer.RenderFile(Array.Empty<object>(), file));

        _spool.Rewind().CopyTo(output);
    }

    public void Dispose() => _spool.Dispose();

    // Text that has lines moves in by one level.
    private void MoveInto(TextArrayWriter outer)
    {
        bool isYaml = renderer.Format == DataFormat.Yaml;
        _spool.Write(_frame.Closing);
        outer._spool.Write(_frame.Opening + (isYaml ? "- " : renderer.Json.Indented ? "  " : ""));
        outer._isEmpty = false;

        Stream text = _spool.Rewind();
        text.Position = isYaml ? _frame.Opening.Length : 0;
        for (int next; (next = text.ReadByte()) >= 0;)
            outer._spool.Write(next == '\n' ? "\n  "u8 : [(byte)next]);
    }
}
