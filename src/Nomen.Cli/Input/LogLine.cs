using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Finds the hashes in a line of a log. Each outermost brace starts JSON, or a Ruby hash, or is only prose.</summary>
internal sealed partial class LogLine(string line, ReadRules rules, Action<string>? note)
{
    // Each costs an exception or two, so a line of nothing but braces is refused.
    private const int MostFailures = 1_000;

    private const string NeverClosed = "a brace is never closed, so the rest of the line is skipped; it may be a hash that was cut off";

    private const string Ipv6Address = @"\[?[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*[\]}%/]";

    // To Ruby, all that is not ASCII can be part of a name.
    private const string NamePart = @"[\w\u0080-\uFFFF]";

    private readonly List<object?> _hashes = [];
    private readonly byte[] _utf8 = Encoding.UTF8.GetBytes(line);
    private readonly LiteralReader _inQuotes = new(line, null, rules with { KeepsAsText = null });
    private readonly LiteralReader _outside = new(line, null, rules with { KeepsAsText = _ => { } });
    private (int Chars, int Bytes) _counted;
    private int _failures;

    // A brace, or a whole string that has one. A string ends a word, so body="{"a":1}" is none.
    [GeneratedRegex("""\{|(?<![^\s=(\[:,])"(?>[^"\\{]+|\\.)*\{(?>[^"\\]+|\\.)*"(?![^\s,;)\].])""")]
    private static partial Regex BraceOrString { get; }

    [GeneratedRegex("""\G\{\s*"(?>[^"\\]+|\\.)*"\s*:""")]
    private static partial Regex JsonStart { get; }

    // What shows that braces which cannot be read are a broken hash, and not "/users/{id}" or "{Admin::User}".
    [GeneratedRegex($$"""
        =>
        | \{ \ * (?! {{Ipv6Address}} )
          (?: ["']                                   # a string,
            | :[^\s}]                                # a symbol,
            | \#<                                    # an object,
            | (?![0-9]) {{NamePart}}+ [?!]? :(?!:)   # a label,
            | \[ [^}]* \z                            # or the end of the line: in an array,
            | -?[0-9]+ (?:\ =?)? \z                  # after a number,
            | \w* \z )                               # or in a word
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SignOfHash { get; }

    /// <summary>Reads a line. A brace that never closes, and may be prose or a hash cut off in its first key, is skipped with a note.</summary>
    /// <exception cref="RubyFormatException">A hash starts, but cannot be read.</exception>
    public static List<object?> Hashes(string line, ReadRules rules, Action<string>? note = null) => new LogLine(line, rules, note).Read();

    private List<object?> Read()
    {
        for (int at = 0; BraceOrString.Match(line, at) is { Success: true, Index: var start, Length: var length };)
            at = length == 1 ? ReadBraces(start, line.Length, isQuoted: false) : ReadString(start, start + length);

        return _hashes;
    }

    // Messages quote templates and patterns as often as data, so here only a sound hash with entries counts.
    private int ReadString(int start, int end)
    {
        while (start < end && line.IndexOf('{', start, end - start) is >= 0 and int brace)
            start = ReadBraces(brace, end, isQuoted: true);

        return Math.Max(start, end);
    }

    /// <returns>Where to go on: after the hash, or after all of the braces, so that no inner hash is taken for a whole one.</returns>
    private int ReadBraces(int start, int limit, bool isQuoted)
    {
        try
        {
            object? hash = ReadJson(start, out int end) ?? (isQuoted ? _inQuotes : _outside).ReadAt(start, out end);
            if (hash is RubyHash { Count: var count } && (count > 0 || !isQuoted))
                _hashes.Add(hash);

            return end;
        }
        catch (RubyFormatException) when (++_failures < MostFailures && (isQuoted || !IsBrokenHash(start, limit)))
        {
            int? end = EndOfBraces(start, limit);
            if (end is null && !isQuoted)
                note?.Invoke(NeverClosed);

            return end ?? limit;
        }
    }

    private bool IsBrokenHash(int start, int limit) => SignOfHash.IsMatch(line.AsSpan(start..(EndOfBraces(start, limit) ?? limit)));

    private int? EndOfBraces(int start, int limit)
    {
        for (int i = start, open = 0; i < limit; i++)
        {
            open += line[i] == '{' ? 1 : line[i] == '}' ? -1 : 0;
            if (open == 0)
                return i + 1;
        }

        return null;
    }

    // Ruby would read much JSON too, but with symbols for keys and other meanings for escapes.
    private RubyHash? ReadJson(int start, out int end)
    {
        end = start;
        if (!JsonStart.IsMatch(line, start))
            return null;

        _counted = (start, _counted.Bytes + Encoding.UTF8.GetByteCount(line.AsSpan(_counted.Chars..start)));
        var reader = new Utf8JsonReader(_utf8.AsSpan(_counted.Bytes), JsonValueReader.Options);
        try
        {
            reader.Read();
            RubyHash hash = new JsonValueReader(rules).ReadHash(ref reader);
            end += Encoding.UTF8.GetCharCount(_utf8, _counted.Bytes, (int)reader.BytesConsumed);
            return hash;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
