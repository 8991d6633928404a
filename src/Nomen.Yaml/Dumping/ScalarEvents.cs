using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Nomen.Ruby;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Nomen.Yaml;

/// <summary>Chooses how to write each scalar so that Psych reads it back the same.</summary>
internal static partial class ScalarEvents
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    // Words of letters, digits and harmless punctuation. All else is quoted, rather than argued about.
    [GeneratedRegex(@"\A[\p{L}\p{N}_][\p{L}\p{M}\p{N}_./@+=?!()-]*(?: [\p{L}\p{M}\p{N}_./@+=?!()-]+)*\z")]
    private static partial Regex PlainText { get; }

    [GeneratedRegex(@"\A[\p{L}\p{M}\p{N}_./@$+=?!<>*^~-]+(?: [\p{L}\p{M}\p{N}_./@+=?!-]+)*\z")]
    private static partial Regex PlainName { get; }

    // Lines that a literal block keeps as they are: none starts the text with a space, and none is only spaces.
    [GeneratedRegex(@"\A[^\s\p{C}][^\p{C}\p{Zl}\p{Zp}]*(?<!\s)(?:\n+[^\p{C}\p{Zl}\p{Zp}]+(?<!\s))+\n?\z")]
    private static partial Regex BlockText { get; }

    /// <returns>Null if the value is not a scalar.</returns>
    public static Scalar? For(object? value) => value switch
    {
        // The tag is not written, but without it the emitter would quote the empty text.
        null => new(AnchorName.Empty, YamlTags.Standard + "null", "", ScalarStyle.Plain, isPlainImplicit: true, isQuotedImplicit: false),
        string text => ForText(text),
        Symbol symbol => ForSymbol(symbol),
        byte[] bytes => Tagged(YamlTags.Binary, Convert.ToBase64String(bytes), ScalarStyle.Literal),
        double number when !double.IsFinite(number) => Plain(double.IsNaN(number) ? ".nan" : number > 0 ? ".inf" : "-.inf"),
        bool or long or double or BigInteger or decimal => Plain(RubyLiteral.Inspect(value)),
        _ when Timestamp.Write(value) is { } time => Plain(time),
        RubyOpaque number when RubyValues.IsLongFloat(number) => Plain(number.Text),
        RubyOpaque opaque => ForText(opaque.Text),
        _ => null,
    };

    /// <param name="symbol">The symbol.</param>
    /// <param name="inBrackets">Whether it stands in flow style, where the emitter would quote a colon and so make a string.</param>
    public static Scalar ForSymbol(Symbol symbol, bool inBrackets = false) =>
        !inBrackets && PlainName.IsMatch(symbol.Name)
            ? Plain($":{symbol}")
            : Tagged(YamlTags.Symbol, symbol.Name, ScalarStyle.DoubleQuoted);

    public static Scalar Quoted(string text) => Untagged(text, ScalarStyle.DoubleQuoted);

    public static Scalar Plain(string text) => Untagged(text, ScalarStyle.Plain);

    public static Scalar Tagged(string tag, string text, ScalarStyle style) =>
        new(AnchorName.Empty, tag, text, style, isPlainImplicit: false, isQuotedImplicit: false);

    private static Scalar ForText(string text)
    {
        // This throws for a lone surrogate, which no YAML file can hold.
        StrictUtf8.GetByteCount(text);
        if (text == "<<")
            return Tagged(YamlTags.String, text, ScalarStyle.SingleQuoted);

        if (text.Length == 0)
            return Untagged(text, ScalarStyle.SingleQuoted);

        if (!PlainText.IsMatch(text))
            return Untagged(text, BlockText.IsMatch(text) ? ScalarStyle.Literal : ScalarStyle.DoubleQuoted);

        // Other YAML readers find numbers and booleans where Psych does not, as in 1e3 and y.
        bool couldBeTyped = char.IsAsciiDigit(text[0]) || text is "y" or "Y" or "n" or "N" || PlainScalar.Resolve(text) is not string;
        return couldBeTyped ? Untagged(text, ScalarStyle.SingleQuoted) : Plain(text);
    }

    private static Scalar Untagged(string text, ScalarStyle style) =>
        new(AnchorName.Empty, TagName.Empty, text, style, isPlainImplicit: true, isQuotedImplicit: style != ScalarStyle.Plain);
}
