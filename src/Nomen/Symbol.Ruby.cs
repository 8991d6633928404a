using System.Text;
using Nomen.Text;

namespace Nomen;

// Ruby's methods that describe a symbol or give another.
public sealed partial class Symbol
{
    /// <summary>Whether the name is empty. Ruby's <c>empty?</c>.</summary>
    public bool IsEmpty => Length == 0;

    /// <summary>ASCII for an ASCII name, else UTF-8. Ruby's <c>encoding</c>.</summary>
    public Encoding Encoding => IsAscii ? Encoding.ASCII : Encoding.UTF8;

    /// <summary>The symbol as a Ruby literal, quoted exactly when Ruby quotes it: <c>:name</c>, <c>:"first name"</c>.</summary>
    public string Inspect()
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Quoting.AppendSymbol(ref text, Name);
        return text.ToStringAndRelease();
    }

    /// <summary>The symbol in upper case, the same under every culture. Ruby's <c>upcase</c>.</summary>
    /// <exception cref="ArgumentException">The mapping is <see cref="CaseMapping.Fold"/>, or the result is too long.</exception>
    public Symbol Upcase(CaseMapping mapping = CaseMapping.Unicode) => MapCase(LetterCase.Upper, mapping);

    /// <summary>The symbol in lower case, the same under every culture. Ruby's <c>downcase</c>.</summary>
    /// <exception cref="ArgumentException">The result is too long.</exception>
    public Symbol Downcase(CaseMapping mapping = CaseMapping.Unicode) =>
        mapping == CaseMapping.Fold ? MapCase(LetterCase.Fold, CaseMapping.Unicode) : MapCase(LetterCase.Lower, mapping);

    /// <summary>The symbol with its first character in title case and the rest in lower. Ruby's <c>capitalize</c>.</summary>
    /// <inheritdoc cref="Upcase" path="/exception"/>
    public Symbol Capitalize(CaseMapping mapping = CaseMapping.Unicode) => MapCase(LetterCase.Title, mapping);

    /// <summary>The symbol with upper and lower case exchanged. Ruby's <c>swapcase</c>.</summary>
    /// <inheritdoc cref="Upcase" path="/exception"/>
    public Symbol Swapcase(CaseMapping mapping = CaseMapping.Unicode) => MapCase(LetterCase.Swap, mapping);

    /// <summary>The next symbol: <c>:az</c> gives <c>:ba</c>, and <c>:a9</c> gives <c>:b0</c>. Ruby's <c>succ</c> and <c>next</c>.</summary>
    /// <exception cref="ArgumentException">The result is too long.</exception>
    public Symbol Succ()
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Successor.Append(ref text, Name);
        return Intern(ref text);
    }

    /// <summary>Orders by name, ignoring the case of A to Z only. Ruby's <c>casecmp</c>.</summary>
    /// <returns>-1, 0 or 1.</returns>
    public int CaseCompare(Symbol other) => CompareMapped(other, LetterCase.Lower, CaseMapping.Ascii);

    /// <summary>Whether the names are the same after Unicode case folding. Ruby's <c>casecmp?</c>.</summary>
    public bool CaseEquals(Symbol other) => CompareMapped(other, LetterCase.Fold, CaseMapping.Unicode) == 0;

    private static Symbol Intern(ref TextBuffer text)
    {
        Symbol symbol = Of(text.Text);
        text.Release();
        return symbol;
    }

    private Symbol MapCase(LetterCase target, CaseMapping mapping)
    {
        if (mapping is not (CaseMapping.Unicode or CaseMapping.Ascii or CaseMapping.Turkic))
        {
            throw new ArgumentException(
                mapping == CaseMapping.Fold ? "Only Downcase can fold." : $"{mapping} is not a case mapping.", nameof(mapping));
        }

        // To Ruby an ASCII name is US-ASCII text, in which there is no dotted capital I to map to.
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Casing.Append(ref text, Name, target, IsAscii ? CaseMapping.Ascii : mapping);
        return Intern(ref text);
    }

    private int CompareMapped(Symbol other, LetterCase target, CaseMapping mapping)
    {
        ArgumentNullException.ThrowIfNull(other);
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Casing.Append(ref text, Name, target, mapping);
        int split = text.Length;
        Casing.Append(ref text, other.Name, target, mapping);
        int order = CodePoints.Compare(text.Text[..split], text.Text[split..]);
        text.Release();
        return order;
    }
}
