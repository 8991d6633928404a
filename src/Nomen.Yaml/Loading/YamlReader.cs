using System.Buffers;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Checks the text as libyaml does, and parses it. If that fails between brackets, it tries again with parts hidden.</summary>
internal static partial class YamlReader
{
    // Each reads the text from its start.
    private const int MostAttempts = 12;

    private static readonly SearchValues<char> Ordinary =
        SearchValues.Create([.. "\t\r\n", .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)]);

    [GeneratedRegex("""
        [\0-\b\v\f\x0E-\x1F\x7F-\x84\x86-\x9F\uFFFE\uFFFF]                          # control characters,
        | [\uD800-\uDBFF](?![\uDC00-\uDFFF]) | (?<![\uD800-\uDBFF])[\uDC00-\uDFFF]  # and lone surrogates
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Forbidden { get; }

    public static List<object?> Read(string yaml, RubyYamlOptions options, bool allowMany)
    {
        ArgumentNullException.ThrowIfNull(yaml);
        var text = new YamlText(yaml is ['\uFEFF', .. var rest] ? rest : yaml);
        CheckCharacters(text);
        for (int attempt = 1; ; attempt++)
        {
            var loader = new YamlLoader(text, options);
            try
            {
                return loader.Load(allowMany);
            }
            catch (RubyFormatException)
                when (attempt < MostAttempts && loader.FaultInBrackets is { } fault && Repaired(text, fault) is { } repaired)
            {
                text = repaired;
            }
        }
    }

    // Symbols come last, since hiding them can change what libyaml would have read.
    private static YamlText? Repaired(YamlText text, int fault) =>
        (text.HasStandIns ? null : text.AsLibyamlReads()) ?? text.WithoutQuestionMarkAt(fault) ?? text.WithSymbolsInBrackets();

    private static void CheckCharacters(YamlText text)
    {
        int unusual = text.Value.AsSpan().IndexOfAnyExcept(Ordinary);
        if (unusual < 0 || Forbidden.Match(text.Value, unusual) is not { Success: true, Index: var index })
            return;

        throw text.Error($"invalid YAML: the character U+{(int)text.Value[index]:X4} must be written as an escape in double quotes", index);
    }
}
