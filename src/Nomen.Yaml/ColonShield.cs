using System.Globalization;
using System.Text.RegularExpressions;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Steers YamlDotNet 18 around two colons that it misreads, using a character that the text does not.</summary>
/// <remarks>
/// After a flow collection or a quoted item in one, it drops a colon that starts plain text, so that <c>["a", :b]</c>
/// would have two strings; such colons are hidden. And when a list that is a key ends in an empty item, it takes the
/// key's colon for another entry; such items are filled. Places in errors stay true, and a change that falls inside a
/// scalar is undone with the rest.
/// </remarks>
internal sealed partial class ColonShield
{
    private const char FirstPrivate = '\uE000', LastPrivate = '\uF8FF';

    private readonly char _standIn = FirstPrivate;
    private readonly string _filler;

    public ColonShield(string yaml)
    {
        HashSet<char> used = [.. PrivateCharacter.Matches(yaml).Select(match =>
            match.Length == 1 ? match.Value[0] : (char)int.Parse(match.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture))];
        while (used.Contains(_standIn))
            _standIn = _standIn < LastPrivate ? (char)(_standIn + 1) : throw new RubyFormatException("the text uses every private-use character, and the reader needs one", 1, 1);

        _filler = new(_standIn, 2);
        Text = EmptyItemBeforeValue.Replace(LeadingColon.Replace(yaml, _standIn.ToString()), $"$0 {_filler}");
    }

    public string Text { get; }

    // After a quote or a bracket, as in {"a" :1}, a colon separates a key from its value.
    [GeneratedRegex("""(?<![^\s\[{,])(?=:[^ \t\r\n\u0085\u2028\u2029])(?<!["'\]}][ \t]*):""")]
    private static partial Regex LeadingColon { get; }

    [GeneratedRegex(@"^(?> *)(?:[?:-] )*-(?= *\r?\n *:\s)", RegexOptions.Multiline)]
    private static partial Regex EmptyItemBeforeValue { get; }

    [GeneratedRegex(@"[\uE000-\uF8FF]|\\(?:u|U0000)[EeFf][0-9A-Fa-f]{3}")]
    private static partial Regex PrivateCharacter { get; }

    public string Restore(string scalar) => !scalar.Contains(_standIn, StringComparison.Ordinal) ? scalar
        : scalar == _filler ? ""
        : scalar.Replace($" {_filler}", "", StringComparison.Ordinal).Replace(_standIn, ':');
}
