using System.Text;

namespace Nomen.Text;

/// <summary>Which names Ruby's parser takes without quotes, and as what.</summary>
internal static class NameGrammar
{
    public static SymbolKind KindOf(ReadOnlySpan<char> name) => name switch
    {
        ['$', ..] => GlobalLength(name) == name.Length ? SymbolKind.GlobalVariable : SymbolKind.Other,
        ['@', '@', .. var rest] => IsIdentifier(rest) ? SymbolKind.ClassVariable : SymbolKind.Other,
        ['@', .. var rest] => IsIdentifier(rest) ? SymbolKind.InstanceVariable : SymbolKind.Other,
        [.. var stem, '='] when IsIdentifier(stem) => SymbolKind.Setter,
        [.. var stem, '?'] when IsIdentifier(stem) => SymbolKind.Predicate,
        [.. var stem, '!'] when IsIdentifier(stem) => SymbolKind.Bang,
        _ when IsIdentifier(name) => StartsWithCapital(name) ? SymbolKind.Constant : SymbolKind.Local,
        _ => IsOperator(name) ? SymbolKind.Operator : SymbolKind.Other,
    };

    public static bool IsOperator(ReadOnlySpan<char> name) => name is "+" or "-" or "*" or "/" or "%" or "**" or "+@" or "-@"
        or "==" or "===" or "!=" or "=~" or "!~" or "!" or "<" or "<=" or ">" or ">=" or "<=>"
        or "<<" or ">>" or "&" or "|" or "^" or "~" or "[]" or "[]=" or "`";

    /// <summary>To Ruby, every character outside ASCII is part of an identifier, even a space.</summary>
    public static bool IsIdentifierPart(char c) => char.IsAsciiLetterOrDigit(c) || c == '_' || !char.IsAscii(c);

    public static bool StartsWithCapital(ReadOnlySpan<char> name)
    {
        Rune.DecodeFromUtf16(name, out Rune first, out _);
        return Unicode.IsCapital(first);
    }

    /// <summary>The length of the identifier that the text starts with, or zero.</summary>
    public static int IdentifierLength(ReadOnlySpan<char> text)
    {
        if (text is [] or [>= '0' and <= '9', ..])
            return 0;

        int length = 0;
        while (length < text.Length && IsIdentifierPart(text[length]))
            length++;

        return length;
    }

    /// <summary>The length of the instance, class or global variable that the text starts with, or zero.</summary>
    public static int VariableLength(ReadOnlySpan<char> text)
    {
        if (text is ['$', ..])
            return GlobalLength(text);

        int sigil = text is ['@', '@', ..] ? 2 : text is ['@', ..] ? 1 : 0;
        return sigil > 0 && IdentifierLength(text[sigil..]) is > 0 and int length ? sigil + length : 0;
    }

    private static bool IsIdentifier(ReadOnlySpan<char> name) => !name.IsEmpty && IdentifierLength(name) == name.Length;

    private static int GlobalLength(ReadOnlySpan<char> text) => text[1..] switch
    {
        ['-', var option, ..] when IsIdentifierPart(option) => char.IsHighSurrogate(option) ? 4 : 3,
        [>= '1' and <= '9', ..] digits => text.Length - digits.TrimStart("0123456789").Length,
        [var mark, ..] when "~*$?!@/\\;,.=:<>\"&`'+0".Contains(mark, StringComparison.Ordinal) => 2,
        var rest => IdentifierLength(rest) is > 0 and int length ? 1 + length : 0,
    };
}
