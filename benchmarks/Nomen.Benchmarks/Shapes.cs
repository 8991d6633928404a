using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Nomen.Benchmarks;

/// <summary>The kinds of name that programs intern. Each gives a stream of names, in the order in which they are met.</summary>
public static partial class Shapes
{
    public const string Identifiers = "identifiers";

    private static readonly string[] Statuses = ["pending", "paid", "shipped", "delivered", "cancelled", "refunded", "new", "on_hold"];

    private static readonly string[] Keys =
        ["id", "name", "email", "created_at", "updated_at", "status", "user_id", "total", "currency", "items", "address", "description"];

    public static IReadOnlyList<string> All { get; } = [Identifiers, "statuses", "keys", "paths", "cyrillic", "codes"];

    public static IEnumerable<string> Stream(string shape)
    {
        var random = new Random(1);
        return shape switch
        {
            Identifiers => RealIdentifiers(),
            "statuses" => random.GetItems(Statuses, Corpus.Length),
            "keys" => Keys,
            "paths" => AtRandom(5_000, () => UrlPath(random)),
            "cyrillic" => AtRandom(5_000, () => Word('А', 1) + Word('а', random.Next(3, 14))),
            "codes" => AtRandom(85_000, () => $"{Word('A', 3)}-{random.Next(100_000):D5}"),
            _ => throw new ArgumentException($"There is no shape '{shape}'.", nameof(shape)),
        };

        string[] AtRandom(int count, Func<string> make) =>
            random.GetItems([.. Enumerable.InfiniteSequence(0, 1).Select(_ => make()).Distinct().Take(count)], Corpus.Length);

        string Word(char first, int length) => string.Concat(Enumerable.Range(0, length).Select(_ => (char)(first + random.Next(26))));
    }

    // From 30 to 90 characters, with a common head.
    private static string UrlPath(Random random)
    {
        int length = random.Next(30, 91);
        string path = $"/api/v2/accounts/{random.Next(100_000)}";
        while (path.Length < length)
            path += random.Next(2) == 0 ? $"/{Keys[random.Next(Keys.Length)]}" : $"/{random.Next(10_000)}";

        return path[..length];
    }

    // By default: the namespace, type and member names that the SDK's reference XML documents.
    private static IEnumerable<string> RealIdentifiers()
    {
        IEnumerable<string> texts = Environment.GetEnvironmentVariable(Corpus.Variable) is { } file
            ? [File.ReadAllText(file)]
            : ReferenceDocs().SelectMany(path => MemberName().Matches(File.ReadAllText(path)).Select(match => match.Groups[1].Value));
        return texts.SelectMany(text => Identifier().Matches(text).Select(match => match.Value));
    }

    private static IEnumerable<string> ReferenceDocs()
    {
        string packs = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "packs", "Microsoft.NETCore.App.Ref");
        string folder = Directory.GetDirectories(packs, "10.*").Select(pack => Path.Combine(pack, "ref", "net10.0")).Max(StringComparer.Ordinal)!;
        return Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal);
    }

    [GeneratedRegex("<member name=\".:([^\"(]*)")]
    private static partial Regex MemberName();

    [GeneratedRegex(@"[\p{L}_]\w{0,999}")]
    private static partial Regex Identifier();
}
