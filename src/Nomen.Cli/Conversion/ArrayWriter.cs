using Nomen.Cli.Input;
using Nomen.Cli.Output;

namespace Nomen.Cli.Conversion;

/// <summary>Writes an array one element at a time, as the renderer would write it whole.</summary>
internal sealed class ArrayWriter(Renderer renderer) : IDisposable
{
    private readonly Spool _spool = new();

    // What stands before, between and after the elements.
    private readonly (string Opening, string Between, string Closing) _frame = (renderer.Format, renderer.Json.Indented) switch
    {
        (DataFormat.Jsonl, _) => ("", "\n", ""),
        (DataFormat.Yaml, _) => ("---\n", "\n", ""),
        (_, true) => ("[\n", ",\n", "\n]"),
        (DataFormat.Ruby, _) => ("[", ", ", "]"),
        _ => ("[", ",", "]"),
    };

    public long Count { get; private set; }

    /// <param name="render">Gives the text of a value.</param>
    /// <param name="element">The element.</param>
    public void Add(Func<object?, string> render, object? element)
    {
        _spool.Write(Count++ == 0 ? _frame.Opening : _frame.Between);
        _spool.Write(renderer.Format == DataFormat.Jsonl ? render(element) : render(new[] { element })[_frame.Opening.Length..^_frame.Closing.Length]);
    }

    /// <summary>Makes this array the first element of another.</summary>
    public ArrayWriter Nest(Func<object?, string> render)
    {
        var outer = new ArrayWriter(renderer);
        if (Count == 0)
        {
            outer.Add(render, Array.Empty<object>());
            return outer;
        }

        // The lines of JSON Lines stay as they are. Other text moves in by one level, if it has levels.
        bool isYaml = renderer.Format == DataFormat.Yaml, isFlat = !isYaml && !renderer.Json.Indented;
        _spool.Write(_frame.Closing);
        using var lines = new StreamReader(_spool.Rewind());
        outer.Count = 1;
        outer._spool.Write(isYaml ? lines.ReadLine() + "\n- " : _frame.Opening + (isFlat ? "" : "  "));
        char[] block = new char[16 << 10];
        for (int length; (length = lines.ReadBlock(block, 0, block.Length - 1)) > 0;)
        {
            length += char.IsHighSurrogate(block[length - 1]) ? lines.Read(block, length, 1) : 0;
            string text = new(block, 0, length);
            outer._spool.Write(isFlat ? text : text.Replace("\n", "\n  ", StringComparison.Ordinal));
        }

        return outer;
    }

    public void Finish(Func<object?, string> render, Stream output)
    {
        if (Count > 0)
            _spool.Write($"{_frame.Closing}\n");
        else if (renderer.Format != DataFormat.Jsonl)
            _spool.Write($"{render(Array.Empty<object>())}\n");

        _spool.Rewind().CopyTo(output);
    }

    public void Dispose() => _spool.Dispose();
}
