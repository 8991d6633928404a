using Microsoft.CodeAnalysis.CSharp;

namespace Nomen.Generators;

/// <summary>The table's rules for a name, as they can be known at compile time.</summary>
internal static class NameRules
{
    private const int DefaultMaxLength = 65_536;

    /// <summary>Why a name is invalid, or null if it is valid.</summary>
    public static string? Fault(string name)
    {
        int codePoints = 0;
        for (int i = 0; i < name.Length; i++, codePoints++)
        {
            if (char.IsSurrogatePair(name, i))
                i++;
            else if (char.IsSurrogate(name[i]))
                return $"it has a lone surrogate at offset {i}";
        }

        return codePoints > DefaultMaxLength ? $"it is longer than {DefaultMaxLength} code points" : null;
    }

    /// <summary>The name as a C# literal on one line.</summary>
    public static string Literal(string name) => SymbolDisplay.FormatLiteral(name, quote: true);
}
