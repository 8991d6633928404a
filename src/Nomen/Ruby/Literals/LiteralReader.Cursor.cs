using System.Runtime.CompilerServices;
using System.Text;
using Nomen.Text;

namespace Nomen.Ruby;

// Moving through the text, and saying where it is wrong.
internal sealed partial class LiteralReader
{
    private static bool IsSpace(char c) => c is ' ' or (>= '\t' and <= '\r');

    private static string Excerpt(ReadOnlySpan<char> text) =>
        text.Length <= 40 ? text.ToString() : $"{text[..(char.IsLowSurrogate(text[40]) ? 39 : 40)]}…";

    /// <summary>A char at or after the cursor, or NUL past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char Peek(int ahead = 0)
    {
        string text = source;
        int index = _at + ahead;
        return (uint)index < (uint)text.Length ? text[index] : '\0';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(string expected)
    {
        if (!Rest.StartsWith(expected, StringComparison.Ordinal))
            return false;

        _at += expected.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipTrivia()
    {
        if (Peek() == ' ')
            _at++;

        if (Peek() is <= ' ' or '#' or '\\' or '=')
            SkipMoreTrivia();
    }

    private void SkipMoreTrivia()
    {
        while (true)
        {
            if (IsSpace(Peek()))
                _at++;
            else if (Peek() == '#' && !StartsDump(_at))
                SkipLine();
            else if (Peek(1) == 'b' && (_at == 0 || source[_at - 1] == '\n') && Rest.StartsWith("=begin"))
                SkipBlockComment();
            else if (!SkipLineContinuation())
                return;
        }
    }

    private bool SkipLineContinuation() => Peek() == '\\' && (Skip("\\\n") || Skip("\\\r\n"));

    private void SkipLine() => _at = Rest.IndexOf('\n') is >= 0 and int end ? _at + end : source.Length;

    private void SkipBlockComment()
    {
        _at += Rest.IndexOf("\n=end") is >= 0 and int end ? end + 1 : throw CutOff("comment", _at);
        SkipLine();
    }

    private void SkipTerminators()
    {
        do
            SkipTrivia();
        while (Skip(";"));
    }

    private RubyFormatException Error(string cause, int position) => RubyFormatException.At(source, position, cause);

    private RubyFormatException CutOff(string what, int start) =>
        Error($"the {what} that starts here is never closed; the text may have been cut off", start);

    private RubyFormatException Unexpected(string expected, string container, int start) =>
        Rest is "" or "=" ? CutOff(container, start) : Unexpected(expected);

    private RubyFormatException Unexpected(string expected)
    {
        if (AtEnd)
            return Error($"expected {expected}, but the text ends; it may have been cut off", source.Length);

        Rune.DecodeFromUtf16(Rest, out Rune found, out _);
        return Error($"expected {expected}, but found {(Unicode.IsPrintable(found) ? $"'{found}'" : $"U+{found.Value:X4}")}", _at);
    }
}
