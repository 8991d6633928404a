using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Nomen.Benchmarks;

/// <summary>A stream of real identifiers, laid end to end as a parser would meet them.</summary>
public sealed partial class Corpus
{
    public const string Variable = "NOMEN_CORPUS";

    /// <summary>The length of the stream. A shorter source is repeated, and a longer one is cut.</summary>
    public const int Length = 300_000;

    public Corpus(bool shuffled)
    {
        string[] source = [.. Identifiers().Take(Length)];
        if (source.Length == 0)
            throw new InvalidOperationException("The corpus has no identifiers; name a file with --corpus FILE.");

        Strings = [.. Enumerable.Range(0, Length).Select(i => source[i % source.Length])];
        if (shuffled)
            new Random(1).Shuffle(Strings);

        // Fresh copies in stream order, so that no peer can match one by reference.
        Strings = [.. Strings.Select(name => new string(name))];
        Chars = [.. string.Concat(Strings)];
        Bytes = Encoding.UTF8.GetBytes(Chars);
        CharRanges = Ranges(name => name.Length);
        ByteRanges = Ranges(Encoding.UTF8.GetByteCount);
    }

    public string[] Strings { get; }

    public char[] Chars { get; }

    public byte[] Bytes { get; }

    public (int Start, int Length)[] CharRanges { get; }

    public (int Start, int Length)[] ByteRanges { get; }

    /// <summary>A new copy of each different name, in order of first appearance.</summary>
    public IEnumerable<string> Distinct() => Strings.Distinct().ToList().Select(name => new string(name));

    // By default: the namespace, type and member names that the SDK's reference XML documents.
    private static IEnumerable<string> Identifiers()
    {
        IEnumerable<string> texts = Environment.GetEnvironmentVariable(Variable) is { } file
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

    private (int, int)[] Ranges(Func<string, int> measure)
    {
        int end = 0;
        return [.. Strings.Select(measure).Select(length => ((end += length) - length, length))];
    }

    [GeneratedRegex("<member name=\".:([^\"(]*)")]
    private static partial Regex MemberName();

    [GeneratedRegex(@"[\p{L}_]\w{0,999}")]
    private static partial Regex Identifier();
}
