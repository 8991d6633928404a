using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Nomen.Ruby;

// Quoted text and percent literals. Escapes can make any bytes, so text is gathered as UTF-8 and checked at the end.
internal sealed partial class LiteralReader
{
    private static readonly SearchValues<char> Special = SearchValues.Create("\"'\\#\r");

    private ArrayBufferWriter<byte> Bytes => field ??= new();

    /// <summary>Reads a string, and any that adjoin it on the same line.</summary>
    private object ReadStrings()
    {
        object text = ReadQuoted(_at, "string");
        if (!SkipToAdjoiningString())
            return text;

        AppendValue(text);
        do
        {
            int start = _at++;
            GatherBody(new Quotes(source[start], source[start] == '"', "string", start));
        }
        while (SkipToAdjoiningString());

        return TakeText();
    }

    private bool SkipToAdjoiningString()
    {
        int start = _at;
        while (Peek() is ' ' or '\t' or '\\' && (Skip(" ") || Skip("\t") || SkipLineContinuation()))
        {
        }

        if (Peek() is '"' or '\'')
            return true;

        _at = start;
        return false;
    }

    /// <returns>A string, or the bytes if they are not UTF-8.</returns>
    private object ReadQuoted(int start, string what)
    {
        char quote = source[_at++];
        if (Rest.IndexOfAny(Special) is >= 0 and int length && Peek(length) == quote)
        {
            _at += length + 1;
            return source.Substring(_at - length - 1, length);
        }

        GatherBody(new Quotes(quote, quote == '"', what, start));
        return TakeText();
    }

    private object ReadCharacter()
    {
        int start = _at++;
        if (AtEnd || IsSpace(Peek()))
            throw Unexpected("a character after '?'");

        GatherOne(new Quotes('\0', Expands: Peek() == '\\', "character", start), isWord: false);
        return TakeText();
    }

    private object ReadPercentLiteral()
    {
        int start = _at++;
        char type = char.IsAsciiLetterOrDigit(Peek()) ? source[_at++] : 'Q';
        if (AtEnd)
            throw CutOff("literal", start);

        char opener = Peek();
        if (!"qQsiIwWr".Contains(type, StringComparison.Ordinal) || char.IsAsciiLetterOrDigit(opener) || !char.IsAscii(opener))
        {
            throw Error(
                type == 'x' ? "%x runs a command, and only literals are read" : "this is not a percent literal that Ruby knows", start);
        }

        if (type == 'r')
            return ReadRegexp(start, opener);

        _at++;
        var quotes = new Quotes(opener, Expands: char.IsAsciiLetterUpper(type), $"%{type} literal", start);
        if (type is 'i' or 'I' or 'w' or 'W')
            return ReadWords(quotes, asSymbols: type is 'i' or 'I');

        GatherBody(quotes);
        return type == 's' ? Intern(TakeText(), start) : TakeText();
    }

    private List<object?> ReadWords(Quotes quotes, bool asSymbols)
    {
        List<object?> words = [];
        for (int nesting = 0; ;)
        {
            while (IsSpace(Peek()) && Peek() != quotes.Closer)
                _at++;

            int start = _at;
            while (!IsAtCloser(quotes, ref nesting) && !IsSpace(Peek()))
                GatherOne(quotes, isWord: true);

            if (_at == start)
            {
                _at++;
                return words;
            }

            words.Add(asSymbols ? Intern(TakeText(), start) : TakeText());
        }
    }

    private void GatherBody(Quotes quotes)
    {
        for (int nesting = 0; !IsAtCloser(quotes, ref nesting);)
            GatherOne(quotes, isWord: false);

        _at++;
    }

    /// <summary>Whether the literal ends here. Otherwise counts the bracket that is about to be passed, if it is one.</summary>
    private bool IsAtCloser(Quotes quotes, ref int nesting)
    {
        if (AtEnd)
            throw CutOff(quotes.What, quotes.Start);

        if (Peek() == quotes.Closer && nesting == 0)
            return true;

        nesting += Peek() == quotes.Closer ? -1 : Peek() == quotes.Opener ? 1 : 0;
        return false;
    }

    private void GatherOne(Quotes quotes, bool isWord)
    {
        if (Peek() == '\\')
        {
            char next = Peek(1);
            if (next == quotes.Opener || next == quotes.Closer || next == '\\' || (isWord && IsSpace(next)))
            {
                _at++;
            }
            else if (quotes.Expands)
            {
                GatherEscape(quotes);
                return;
            }
        }
        else if (Peek() == '#' && quotes.Expands && TryGatherInterpolation())
        {
            return;
        }

        GatherCharacter(quotes);
    }

    private void GatherCharacter(Quotes quotes)
    {
        // Ruby reads CRLF in source as LF, even inside a string.
        if (Peek() == '\r' && Peek(1) == '\n')
            _at++;

        if (AtEnd)
            throw CutOff(quotes.What, quotes.Start);

        Rune.DecodeFromUtf16(Rest, out Rune rune, out int length);
        Append(rune);
        _at += length;
    }

    private void Append(Rune rune) => Bytes.Advance(rune.EncodeToUtf8(Bytes.GetSpan(4)));

    /// <summary>Appends what Ruby's <c>to_s</c> gives.</summary>
    private void AppendValue(object? value)
    {
        if (value is byte[] bytes)
            Bytes.Write(bytes);
        else
            StrictUtf8.GetBytes(InspectWriter.ToText(value), Bytes);
    }

    private object TakeText()
    {
        ReadOnlySpan<byte> bytes = Bytes.WrittenSpan;
        Bytes.ResetWrittenCount();
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : bytes.ToArray();
    }

    /// <summary>How a piece of text is delimited.</summary>
    /// <param name="Opener">The character that opened it.</param>
    /// <param name="Expands">Whether escapes and interpolation work in it.</param>
    /// <param name="What">Its name in errors.</param>
    /// <param name="Start">Its place in errors.</param>
    private readonly record struct Quotes(char Opener, bool Expands, string What, int Start)
    {
        public char Closer { get; } = Opener switch { '(' => ')', '[' => ']', '{' => '}', '<' => '>', _ => Opener };
    }
}
