using System.Text.RegularExpressions;
using Nomen.Ruby;
using SharpYaml;

namespace Nomen.Yaml;

/// <summary>The text that the parser gets. What the parser would misread between brackets can be hidden from it.</summary>
/// <remarks>
/// Each such character is replaced by a lone surrogate, which no valid text has, and is put back in every scalar. So it does no
/// harm to hide one that turns out to stand in quotes or in a comment.
/// </remarks>
internal sealed partial class YamlText(string value, bool hasStandIns = false)
{
    private const char Colon = '\uDC00', QuestionMark = '\uDC01', Nothing = '\uDC02';

    public string Value => value;

    public bool HasStandIns => hasStandIns;

    // After a quote or a bracket, as in {"a" :1}, a colon separates a key from its value.
    [GeneratedRegex("""(?<=[\s\[{,]):(?=[^\s,\[\]{}])(?<!["'\]}]\s*:)""")]
    private static partial Regex LeadingColon { get; }

    [GeneratedRegex(@"(?<=[\s\[{,?:])![A-Za-z0-9_;/?:@&=+$.!~*()%-]*,?")]
    private static partial Regex TagAndComma { get; }

    [GeneratedRegex(@"(?<![\uD800-\uDBFF])[\uDC00-\uDC02]| \uDC02")]
    private static partial Regex StandIn { get; }

    /// <summary>Whether a question mark was hidden that starts a key, rather than standing in text.</summary>
    public static bool StartsWithQuestionMark(string scalar) => scalar is [QuestionMark, ..];

    /// <summary>The parser ends plain text at a question mark, and takes a comma for a part of a tag. libyaml does neither.</summary>
    /// <returns>Null if there is nothing to hide.</returns>
    public YamlText? AsLibyamlReads() => Changed(TagAndComma.Replace(HideQuestionMarks(value), PartTagFromComma));

    /// <summary>At the start of a line, or in a word like a tag, only the parser's refusal shows that a question mark is in text.</summary>
    /// <returns>Null if there is none at the index.</returns>
    public YamlText? WithoutQuestionMarkAt(int index) => index > 0 && value.AsSpan(index - 1) is [not ':', '?', .. var rest]
        ? Changed($"{value.AsSpan(0, index)}{QuestionMark}{rest}")
        : null;

    /// <summary>Goes beyond libyaml, which refuses a colon at the start of plain text, as in <c>[:a, :b]</c>.</summary>
    /// <returns>Null if there is nothing to hide.</returns>
    public YamlText? WithSymbolsInBrackets() => Changed(LeadingColon.Replace(value, $"{Colon}"));

    public string Restore(string scalar) => hasStandIns
        ? StandIn.Replace(scalar, found => found.ValueSpan[^1] switch { Colon => ":", QuestionMark => "?", _ => "" })
        : scalar;

    /// <summary>The error for a place that the parser gave, whose column counts UTF-16.</summary>
    public RubyFormatException Error(string cause, Mark place)
    {
        int end = Math.Clamp(place.Index, 0, value.Length);
        string line = Restore(value[Math.Max(0, end - place.Column)..end]);
        return new(cause, place.Line + 1, line.EnumerateRunes().Count() + 1);
    }

    public RubyFormatException Error(string cause, int index)
    {
        ReadOnlySpan<char> before = value.AsSpan(0, index);
        return Error(cause, new Mark(index, before.Count('\n'), index - before.LastIndexOf('\n') - 1));
    }

    private static string PartTagFromComma(Match found) => found.Value is [.. var tag, ','] ? $"{tag} {Nothing}," : found.Value;

    // One is left where it may start a key, which is after an indicator or at the start of a line, and where it may be in a tag.
    private static string HideQuestionMarks(string text)
    {
        char[] hidden = text.ToCharArray();
        bool mayStartKey = true, startsWord = true, isInTag = false;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            bool isSpace = c is ' ' or '\t', isBreak = c is '\r' or '\n', isFlow = c is '[' or '{' or ',';
            if (c == '?' && !mayStartKey && !isInTag)
                hidden[i] = QuestionMark;

            isInTag = (isInTag || (c == '!' && startsWord)) && !(isSpace || isBreak || isFlow || c is ']' or '}');
            startsWord = isSpace || isBreak || isFlow || (c == '?' && mayStartKey);
            mayStartKey = isBreak || isFlow || c == ':' || (mayStartKey && (isSpace || c is '-' or '?'));
        }

        return new(hidden);
    }

    private YamlText? Changed(string text) => text == value ? null : new(text, hasStandIns: true);
}
