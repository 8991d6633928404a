using System.Text;

namespace Nomen.Benchmarks;

/// <summary>A stream of names of one shape, laid end to end as a parser would meet them.</summary>
public sealed class Corpus
{
    public const string Variable = "NOMEN_CORPUS";

    /// <summary>The length of the stream. A shorter source is repeated, and a longer one is cut.</summary>
    public const int Length = 300_000;

    public Corpus(string shape = Shapes.Identifiers)
    {
        string[] source = [.. Shapes.Stream(shape).Take(Length)];
        if (source.Length == 0)
            throw new InvalidOperationException("The corpus has no identifiers; name a file with --corpus FILE.");

        // Fresh copies in stream order, so that no peer can match one by reference.
        Strings = [.. Enumerable.Range(0, Length).Select(i => new string(source[i % source.Length]))];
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

    private (int, int)[] Ranges(Func<string, int> measure)
    {
        int end = 0;
        return [.. Strings.Select(measure).Select(length => ((end += length) - length, length))];
    }

}
