using System.Xml.Linq;

namespace Nomen.Cli.Heap.Reports;

/// <summary>Makes elements that mean the same as XML and as HTML.</summary>
internal static class Html
{
    /// <remarks>The empty text keeps an element from being written as &lt;td /&gt;, which HTML would leave open.</remarks>
    public static XElement Of(string tag, params object?[] content) =>
        new(tag, "", content.Select(each => each is string text ? Printable(text) : each));

    public static XAttribute Class(string name) => new("class", name);

    public static XAttribute Attribute(string name, string text) => new(name, Printable(text));

    // XML has no way to write these two characters, or half of a pair.
    private static string Printable(string text) =>
        string.Concat(Terminal.Printable(text).EnumerateRunes()).Replace('\uFFFE', '\uFFFD').Replace('\uFFFF', '\uFFFD');
}
