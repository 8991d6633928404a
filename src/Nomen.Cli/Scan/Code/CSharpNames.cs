using System.Globalization;
using System.Text;

namespace Nomen.Cli.Scan.Code;

/// <summary>Makes C# names and literals of text from a file. Each instance gives out a name once.</summary>
internal sealed class CSharpNames(params IEnumerable<string> taken)
{
    private const int LongestName = 60;

    /// <summary>What the generated code uses, or what every record has.</summary>
    private static readonly string[] Reserved =
    [
        "System", "Nomen", "JsonNumberHandling", "Clone", "Deconstruct", "EqualityContract", "Equals", "Finalize", "GetHashCode", "GetType",
        "MemberwiseClone", "PrintMembers", "ReferenceEquals", "ToString",
    ];

    private static readonly string[] UsedTypes =
    [
        "Symbol", "List", "Dictionary", "JsonElement", "JsonPropertyName", "JsonConverter", "DateOnly", "DateTime", "DateTimeOffset",
        "SharedStringJsonConverter",
    ];

    private readonly HashSet<string> _taken = [.. Reserved, .. taken];

    public static CSharpNames ForTypes() => new(UsedTypes);

    public static bool CanNameType(string name) =>
        name is [var first, ..] && char.IsUpper(first) && name.All(IsNamePart) && !Reserved.Contains(name) && !UsedTypes.Contains(name);

    public static string PascalCase(string key)
    {
        string words = string.Concat(key.Take(LongestName).Select(c => IsNamePart(c) && c != '_' ? c : ' '));
        string name = string.Concat(Symbol.Of(words).ToPascalCase().Name.Where(IsNamePart));
        return name is "" ? "Value" : char.IsLetter(name[0]) ? name : $"_{name}";
    }

    /// <summary>A string literal on one line, which is safe in a comment too.</summary>
    public static string Literal(string text)
    {
        var literal = new StringBuilder("\"");
        foreach (char c in text)
        {
            if (c is '"' or '\\')
                literal.Append('\\').Append(c);
            else if (c is >= ' ' and <= '~' || char.IsLetterOrDigit(c))
                literal.Append(c);
            else
                literal.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
        }

        return literal.Append('"').ToString();
    }

    public string Claim(string wanted)
    {
        string name = wanted;
        for (int number = 2; !_taken.Add(name); number++)
            name = $"{wanted}{number}";

        return name;
    }

    private static bool IsNamePart(char c) => char.IsLetterOrDigit(c) || c == '_';
}
