using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators.Sets;

/// <summary>Derives a C# member's name from a symbol's. Programs use the results, so the rules never change.</summary>
internal static class MemberName
{
    private const string Punctuation = "+-*/%=!<>&|^~@[]";

    private static readonly string[] PunctuationNames =
    [
        "Plus", "Minus", "Star", "Slash", "Percent", "Equal", "Bang", "Less",
        "Greater", "And", "Or", "Caret", "Tilde", "At", "Open", "Close",
    ];

    public static string For(string name)
    {
        string spaced = string.Concat(name.Select(c => IsWordPart(c) ? c : ' '));
        string words = string.Concat(spaced.Split([' '], StringSplitOptions.RemoveEmptyEntries).Select(Capitalize));
        string member = name switch
        {
            "" => "Empty",
            _ when words.Length == 0 => string.Concat(name.Select(Spell)),
            [.., '?'] => words is ['I', 's', >= 'A' and <= 'Z', ..] ? words : $"Is{words}",
            [.., '!'] => $"{words}Bang",
            [.., '='] => $"Set{words}",
            _ => words,
        };
        return SyntaxFacts.IsIdentifierStartCharacter(member[0]) ? member : $"_{member}";
    }

    /// <summary>Whether a name that the user chose can be written as it stands.</summary>
    public static bool IsUsable(string member) =>
        SyntaxFacts.IsValidIdentifier(member)
        && SyntaxFacts.GetKeywordKind(member) == SyntaxKind.None
        && member.All(c => c == '_' || IsWordPart(c));

    // C# ignores formatting characters in identifiers, so two names that differ by one would collide unseen.
    private static bool IsWordPart(char c) =>
        c != '_' && SyntaxFacts.IsIdentifierPartCharacter(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format;

    private static string Capitalize(string word) =>
        char.ToUpperInvariant(word[0]) + (word.Any(char.IsLower) ? word.Substring(1) : word.Substring(1).ToLowerInvariant());

    private static string Spell(char c) => Punctuation.IndexOf(c) is >= 0 and int index ? PunctuationNames[index] : $"U{(int)c:X4}";
}
