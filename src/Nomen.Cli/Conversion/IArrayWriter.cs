using Nomen.Cli.Input;

namespace Nomen.Cli.Conversion;

/// <summary>Takes an array one element at a time, and writes what the renderer would for the whole.</summary>
internal interface IArrayWriter : IDisposable
{
    /// <param name="element">The element.</param>
    /// <param name="line">Its line, for errors, if it has one of its own.</param>
    void Add(object? element, long? line);

    /// <summary>Makes this array the first element of another, which takes its place.</summary>
    IArrayWriter Nest();

    void Finish(Stream output);
}

/// <summary>Marshal data has its counts first and its links throughout, so the elements wait in memory.</summary>
internal sealed class MarshalArrayWriter(Renderer renderer, InputFile file) : IArrayWriter
{
    private List<object?> _elements = [];

    public void Add(object? element, long? line) => _elements.Add(element);

    public IArrayWriter Nest()
    {
        _elements = [_elements];
        return this;
    }

    public void Finish(Stream output) => output.Write(renderer.RenderFile(_elements, file));

    public void Dispose()
    {
    }
}
