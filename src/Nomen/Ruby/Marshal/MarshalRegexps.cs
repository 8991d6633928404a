using System.Text;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>Regexps as Marshal stores them: the source, a byte of options, and the source's encoding.</summary>
internal static partial class MarshalRegexps
{
    private const byte FixedEncoding = 16, NoEncoding = 32;

    // In the order in which Ruby prints them.
    private static readonly (char Letter, byte Bit)[] Flags = [('m', 4), ('i', 1), ('x', 2), ('n', NoEncoding)];

    // An escape for a property, or for a character or a byte beyond ASCII, ties a regexp to an encoding.
    [GeneratedRegex("""
        \\ (?: (?<beyond> [pP]\{ | u(?! 00[0-7] | \{0*[0-7]?[0-9a-fA-F]\} ) | x[89a-fA-F][0-9a-fA-F] | [23][0-7]{2} ) | . )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Escape { get; }

    public static RubyOpaque? Read(byte[] source, byte options, string? encoding)
    {
        string text = Encodings.Decode(source, encoding)
            ?? string.Concat(source.Select(each => each < 0x80 ? $"{(char)each}" : $"\\x{each:X2}"));
        return KnownClasses.Regexp(text, string.Concat(Flags.Where(flag => (options & flag.Bit) != 0).Select(flag => flag.Letter)));
    }

    public static MarshalForm FormOf(string literal)
    {
        var (source, letters) = KnownClasses.PartsOfRegexp(literal);
        int options = Flags.Where(flag => letters.Contains(flag.Letter, StringComparison.Ordinal)).Sum(flag => flag.Bit);
        bool isAscii = Ascii.IsValid(source);
        bool isFixed = !isAscii || Escape.Matches(source).Any(escape => escape.Groups["beyond"].Success);
        string encoding = !isFixed ? Encodings.UsAscii : isAscii && (options & NoEncoding) != 0 ? Encodings.Binary : Encodings.Utf8;
        var stored = new Verbatim(Tag.Regexp, Encoding.UTF8.GetBytes(source), (byte)(options | (isFixed ? FixedEncoding : 0)));
        return new(stored, new() { Encoding = encoding });
    }
}
