using System.Diagnostics.CodeAnalysis;
using System.Xml;
using Nomen.Sharing;

namespace Nomen;

/// <summary>Plain strings that exist once: a <see cref="string.Intern"/> that lets go. Ruby's <c>-"text"</c>.</summary>
/// <remarks>
/// <para>Equal text is one object for as long as anyone holds that string, and is collected afterwards.</para>
/// <para>Thread safety: every member is safe to call from any thread. Finding a string takes no lock and allocates nothing.</para>
/// </remarks>
public static class SharedString
{
    /// <summary>A name table of shared strings, for XML readers and documents. It is thread-safe, and keeps no name alive.</summary>
    public static XmlNameTable NameTable => SharedNameTable.Instance;

    /// <summary>Gets the shared string with this text. If there is none, the argument becomes it.</summary>
    /// <param name="text">Any string, of any length. Null gives null.</param>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Of(string? text) => text is null ? null : Sharer.Table.Share(text);

    /// <summary>Gets the shared string with these chars, and makes one only if there is none.</summary>
    public static string Of(ReadOnlySpan<char> text) => Sharer.Table.Share(text);

    /// <summary>Gets the shared string for this UTF-8, and makes one only if there is none.</summary>
    /// <exception cref="ArgumentException">The bytes are not valid UTF-8.</exception>
    public static string Of(ReadOnlySpan<byte> utf8) => Sharer.Table.Share(utf8);

    /// <summary>Replaces the duplicate strings in an object, and in all that it leads to, with shared ones. No value changes.</summary>
    /// <remarks>
    /// <para>
    /// It reaches fields, structs, arrays and collections, also private and read-only ones. It stays out of what compares
    /// strings by reference, and of delegates, tasks, services and the like. It cannot know that your code locks on a
    /// string, or compares one by reference.
    /// </para>
    /// <para>
    /// Other threads may read and write the objects meanwhile, with one exception: LINQ to XML swaps an element's text
    /// itself, when its nodes are first asked for and when it is changed, and throws if that text was swapped meanwhile.
    /// </para>
    /// </remarks>
    /// <param name="root">Where to start, such as a cache that was just loaded.</param>
    [RequiresUnreferencedCode("The fields of the objects that are met are found by reflection.")]
    [RequiresDynamicCode("A method is made for each type that is met, to reach its fields.")]
    public static ShareAllResult ShareAll(object root)
    {
        ArgumentNullException.ThrowIfNull(root);
        return Swapper.Share(Survey.Of(root));
    }
}
