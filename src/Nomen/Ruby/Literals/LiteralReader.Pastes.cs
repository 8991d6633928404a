using System.Buffers;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

// What classes and pretty-printers add: "30 minutes", "BSON::ObjectId('1')", "[0] first". Such text has no grammar, so
// it is taken to end at the first comma, arrow or closer outside its own brackets and quotes.
internal sealed partial class LiteralReader
{
    private static readonly SearchValues<char> PartsOfIndex = SearchValues.Create(" 0123456789");

    private enum Place
    {
        Key,
        Value,
        Item,
    }

    [GeneratedRegex(@"\G\[ *([0-9]{1,9})\] +(?=[^,\]=\s])")]
    private static partial Regex Index { get; }

    // A comma that is followed by anything else belongs to the text, as in "1 year, 2 months, and 3 days".
    [GeneratedRegex("""\G,\s*(?:["':#\[\]{}<(/]|[\w?!]+:\s|[A-Z][a-z]{2}, [0-9]|[^,{}\[\]\n]{1,200}?=>|[\w?!]+:[^/]|\z)""")]
    private static partial Regex NextEntry { get; }

    [GeneratedRegex(@"\G [a-z_]\w*[?!]?: ")]
    private static partial Regex LooseLabel { get; }

    /// <summary>Skips the index that awesome_print and Logstash put before an element.</summary>
    private void SkipIndex(int position)
    {
        // Most brackets start an array of numbers, for which a match would cost more than reading it.
        bool mayBeIndex = Peek() == '[' && Peek(1 + Rest[1..].IndexOfAnyExcept(PartsOfIndex)) == ']';
        if (mayBeIndex && Index.Match(source, _at) is { Success: true } index && index.Groups[1].Value == $"{position}")
            _at += index.Length;
    }

    /// <summary>Whether what looks like a label starts text such as <c>http://a</c>, or in an array <c>localhost:9200</c>.</summary>
    private bool IsAddress(Place place, int colon)
    {
        bool startsUrl = Peek(colon + 1) == '/' && Peek(colon + 2) == '/';
        return rules.KeepsAsText is not null && (place == Place.Item ? !IsSpace(Peek(colon + 1)) : startsUrl);
    }

    private object? ReadElement(Place place)
    {
        if (rules.KeepsAsText is null || Peek() is '"' or '\'' or ':' or '{' or '[' or '#' or '`' or '%')
            return ReadValue(place == Place.Key);

        var (start, depth, pending) = (_at, _depth, _pending.Count);
        int? end;
        try
        {
            object? value = ReadValue(place == Place.Key);
            if (AtEndOfElement() || (end = EndOfText(start, place)) is null)
                return value;
        }
        catch (RubyFormatException) when ((end = EndOfText(start, place)) is not null)
        {
            // It is text, then.
        }

        (_at, _depth) = (end.Value, depth);
        _pending.RemoveRange(pending, _pending.Count - pending);
        RubyOpaque text = Opaque(RubyOpaqueKind.Dump, start);
        rules.KeepsAsText(text.Text);
        return text;
    }

    private bool AtEndOfElement() => Rest.TrimStart(" \t") is [] or [',' or ']' or '}' or '#' or '\r' or '\n', ..] or ['=', '>', ..];

    /// <returns>Null unless the text is on one line, with its brackets and quotes paired and no entry in it.</returns>
    private int? EndOfText(int start, Place place)
    {
        const int Longest = RubyValues.MaxNumberLength;
        Stack<char> closers = [];
        for (int i = start; i < source.Length && i - start < Longest; i++)
        {
            char c = source[i];
            bool isArrow = source.AsSpan(i).StartsWith("=>"), isOutside = closers.Count == 0;
            if (isOutside && (isArrow || EndsElement(i, place)))
            {
                bool isMisplacedKey = isArrow && place == Place.Value;
                return i == start || isMisplacedKey ? null : start + source.AsSpan(start..i).TrimEnd().Length;
            }

            if (isArrow)
                i++;
            else if (c is '"' or '\'' && !char.IsLetterOrDigit(source[i - 1]))
                i = EndOfQuote(i);
            else if ("([{<".IndexOf(c, StringComparison.Ordinal) is >= 0 and int kind)
                closers.Push(")]}>"[kind]);
            else if (c is ')' or ']' or '}' or '>' or '\n' && (isOutside || closers.Pop() != c))
                return null;
            else if (isOutside && c == ' ' && LooseLabel.IsMatch(source, i))
                return null;
        }

        return null;
    }

    private bool EndsElement(int at, Place place) => source[at] switch
    {
        ']' or '}' or '\r' or '\n' => true,
        ',' => place == Place.Item || NextEntry.IsMatch(source, at),
        _ => false,
    };

    private int EndOfQuote(int start)
    {
        int i = start + 1;
        while (i < source.Length && source[i] != source[start])
            i += source[i] == '\\' ? 2 : 1;

        return i;
    }
}
