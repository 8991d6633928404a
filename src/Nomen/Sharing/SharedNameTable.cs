using System.Xml;

namespace Nomen.Sharing;

/// <summary>Lets XML readers and documents compare shared strings by reference. Whoever compares a name holds it, which is enough.</summary>
internal sealed class SharedNameTable : XmlNameTable
{
    public static readonly SharedNameTable Instance = new();

    public override string Add(string array) => Sharer.Table.Share(array ?? throw new ArgumentNullException(nameof(array)));

    public override string Add(char[] array, int offset, int length) => Sharer.Table.Share(array.AsSpan(offset, length));

    public override string? Get(string array) => Find(array ?? throw new ArgumentNullException(nameof(array)));

    public override string? Get(char[] array, int offset, int length) => Find(array.AsSpan(offset, length));

    // Every name table has the empty name.
    private static string? Find(ReadOnlySpan<char> name) => name.IsEmpty ? "" : Sharer.Table.Find(name);
}
