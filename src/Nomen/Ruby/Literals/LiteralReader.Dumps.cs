using Nomen.Text;

namespace Nomen.Ruby;

// An object's dump, #<...>, has no grammar: each class prints what it likes. Its end is found by counting the dumps
// nested in it, and passing over each ">" that is in a string, an arrow or a symbol, or is followed by more text.
internal sealed partial class LiteralReader
{
    /// <summary>Whether a "#" starts a dump rather than a comment.</summary>
    private bool StartsDump(int index) =>
        source.AsSpan(index) is ['#', '<', var first, ..] && (first == '#' || NameGrammar.IsIdentifierPart(first));

    private object ReadDump()
    {
        int start = _at;
        if (!StartsDump(start))
            throw Unexpected("a value");

        for (int nesting = 0; !AtEnd;)
        {
            if (StartsDump(_at))
            {
                nesting++;
            }
            else if (Peek() == '"' && FollowsPunctuation())
            {
                for (_at++; !AtEnd && Peek() != '"';)
                    _at += Peek() == '\\' ? 2 : 1;
            }
            else if (Peek() == ':' && FollowsPunctuation() && source[_at - 1] != ':')
            {
                SkipOperatorInDump();
            }
            else if (Peek() == '>' && ClosesDump(isOutermost: nesting == 1) && --nesting == 0)
            {
                _at++;
                RubyOpaque dump = Opaque(RubyOpaqueKind.Dump, start);
                return ScalarText.ReadDate(dump.Text) ?? (object)dump;
            }

            _at++;
        }

        throw CutOff("object", start);
    }

    /// <summary>Whether a value could start here. A quote in the middle of a message starts none.</summary>
    private bool FollowsPunctuation() =>
        source.AsSpan(0, _at).TrimEnd() is [.., '=' or '(' or '[' or '{' or ',' or ':'] or [.., '=', '>'];

    // Leaves the cursor on the symbol's last character. In "@op=:>>" at the very end, the last ">" closes the dump.
    private void SkipOperatorInDump()
    {
        _at++;
        int length = OperatorLength(isKey: false);
        _at += Rest[..length] is ">>" && Peek(2) != '>' && !Rest[2..].StartsWith(", @") ? 0 : length - 1;
    }

    private bool ClosesDump(bool isOutermost)
    {
        ReadOnlySpan<char> after = Rest[1..];
        if (after is [] or [',' or '}' or ']' or ')' or '>' or '\r' or '\n', ..] or ['=', '>', ..] or ['.', '.', ..])
            return after is not ['>' or '\r' or '\n', ..] || source[_at - 1] != '=' && (after[0] != '>' || !isOutermost);

        if (source[_at - 1] is '=' or ' ' or '-' or '#')
            return false;

        return !isOutermost || after.TrimStart() is [] or [',' or '}' or ']' or ')' or '#', ..] or ['=', '>', ..];
    }
}
