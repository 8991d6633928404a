namespace Nomen;

/// <summary>What the table makes a symbol of.</summary>
internal readonly ref struct SymbolParts(string name, long id, int length, bool isAscii)
{
    public void Deconstruct(out string text, out long number, out int codePoints, out bool ascii) =>
        (text, number, codePoints, ascii) = (name, id, length, isAscii);
}
