using System.Buffers;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Checks the text as libyaml does before it parses, and goes beyond libyaml in one thing: symbols between brackets.</summary>
/// <remarks>
/// There, libyaml refuses a colon that starts plain text, as in <c>[:a, :b]</c>. So text that cannot be parsed is tried once
/// more, with such colons hidden behind a lone surrogate, which no valid text has.
/// </remarks>
internal static partial class YamlReader
{
    private const string StandIn = "\uDC00";

    private static readonly SearchValues<char> Ordinary = SearchValues.Create([.. "\t\r\n", .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)]);

    [GeneratedRegex(@"[\0-\b\v\f\x0E-\x1F\x7F-\x84\x86-\x9F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Forbidden { get; }

    // After a quote or a bracket, as in {"a" :1}, a colon separates a key from its value.
    [GeneratedRegex("""(?<=[\s\[{,]):(?=[^\s,\[\]{}])(?<!["'\]}]\s*:)""")]
    private static partial Regex LeadingColon { get; }

    [GeneratedRegex(@"(?<![\uD800-\uDBFF])\uDC00")]
    private static partial Regex HiddenColon { get; }

    public static List<object?> Read(string yaml, RubyYamlOptions options, bool allowMany)
    {
        ArgumentNullException.ThrowIfNull(yaml);
        yaml = yaml is ['\uFEFF', .. var rest] ? rest : yaml;
        if (yaml.AsSpan().IndexOfAnyExcept(Ordinary) is >= 0 and int unusual && Forbidden.Match(yaml, unusual) is { Success: true, Index: var index })
            throw Error($"invalid YAML: the character U+{(int)yaml[index]:X4} must be written as an escape in double quotes", yaml.AsSpan(0, index));

        var loader = new YamlLoader(yaml, options, restore: null);
        try
        {
            return loader.Load(allowMany);
        }
        catch (RubyFormatException) when (loader.FailedInBrackets && LeadingColon.IsMatch(yaml))
        {
            return new YamlLoader(LeadingColon.Replace(yaml, StandIn), options, scalar => HiddenColon.Replace(scalar, ":")).Load(allowMany);
        }
    }

    private static RubyFormatException Error(string cause, ReadOnlySpan<char> before) => new(cause, before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
}
