using System.Buffers;
using System.Text.RegularExpressions;
using Nomen.Text;

namespace Nomen.Ruby;

// An object's dump, #<...>, has no grammar: each class prints what it likes. Its end is found by counting the dumps
// nested in it, and passing over each ">" that is in a string, an arrow or a symbol, or is followed by more text.
// An exception's message can defeat any such rule, so if what follows cannot be read, its other ends are tried.
internal sealed partial class LiteralReader
{
    // Trying again is bounded in both, so that time stays in proportion to the text.
    private const int MostAttempts = 200, RereadChars = 1 << 20;

    private static readonly SearchValues<char> MarksInDump = SearchValues.Create("#>\":");

    // Where the dumps of the current attempt start; and for some of those, which of their other ends to take.
    private List<int>? _dumps;
    private Dictionary<int, int>? _otherEnds;
    private long _reread;

    // An exception prints its class, a colon and free text, in which quotes and colons mean nothing.
    [GeneratedRegex(@"\G#<[\w:]+: (?![{\[])")]
    private static partial Regex Message { get; }

    /// <summary>Reads from here, with the first choice of ends for the dumps under which that succeeds.</summary>
    private object? ReadChoosingDumpEnds(Func<LiteralReader, object?> read)
    {
        int start = _at;
        _otherEnds = null;
        RubyFormatException? first = null;
        for (int attempt = 1; ; attempt++)
        {
            (_at, _depth) = (start, 0);
            _pending.Clear();
            _dumps?.Clear();
            try
            {
                return read(this);
            }
            catch (RubyFormatException error) when (_dumps is [_, ..])
            {
                first ??= error;
                _reread += source.Length - start;
                if (attempt == MostAttempts || _reread > RereadChars + (8L * source.Length) || !ChooseAnotherEnd())
                    throw first;
            }
        }
    }

    // The last dump moves on to its next end. When it has none, the one before it does.
    private bool ChooseAnotherEnd()
    {
        _otherEnds ??= [];
        foreach (int dump in Enumerable.Reverse(_dumps!).Where(dump => Message.IsMatch(source, dump)))
        {
            if (NextEnd(dump, after: _otherEnds.GetValueOrDefault(dump, dump)) is { } end)
            {
                _otherEnds[dump] = end;
                return true;
            }

            _otherEnds.Remove(dump);
        }

        return false;
    }

    /// <summary>The next place where a dump could end: after a ">" that a delimiter follows, with every "#&lt;" before it closed.</summary>
    private int? NextEnd(int start, int after)
    {
        for (int i = start, open = 0; i < source.Length; i++, _reread++)
        {
            open += StartsDump(i) ? 1 : 0;
            if (source[i] != '>' || (source[i - 1] == '=' && open > 1))
                continue;

            bool isDelimited = source.AsSpan(i + 1).TrimStart(' ') is [] or [',' or '}' or ']' or '\r' or '\n', ..] or ['=', '>', ..];
            if (open == 1 && isDelimited && i + 1 > after)
                return i + 1;

            open = Math.Max(1, open - 1);
        }

        return null;
    }

    /// <summary>Whether the rest of the text closes a dump and then a hash that it did not open.</summary>
    private bool RestClosesMore()
    {
        int open = 0;
        bool sawEndOfDump = false;
        foreach (char c in Rest[..Math.Min(Rest.Length, ushort.MaxValue)])
        {
            sawEndOfDump |= c == '>' && open <= 0;
            open += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (c == '}' && open < 0 && sawEndOfDump)
                return true;
        }

        return false;
    }

    /// <summary>Whether a "#" starts a dump rather than a comment.</summary>
    private bool StartsDump(int index) =>
        source.AsSpan(index) is ['#', '<', var first, ..] && (first == '#' || NameGrammar.IsIdentifierPart(first));

    private object ReadDump()
    {
        int start = _at;
        if (!StartsDump(start))
            throw Unexpected("a value");

        (_dumps ??= []).Add(start);
        if (_otherEnds?.TryGetValue(start, out int end) == true)
        {
            _at = end;
            return Opaque(RubyOpaqueKind.Dump, start);
        }

        bool hasValues = !Message.IsMatch(source, start);
        for (int nesting = 0; SkipToMarkInDump();)
        {
            if (StartsDump(_at))
            {
                nesting++;
            }
            else if (Peek() == '"' && (hasValues || nesting > 1) && FollowsPunctuation())
            {
                for (_at++; !AtEnd && Peek() != '"';)
                    _at += Peek() == '\\' ? 2 : 1;
            }
            else if (Peek() == ':' && (hasValues || nesting > 1) && FollowsPunctuation() && source[_at - 1] != ':')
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

    /// <returns>False if nothing is left that could start or end a dump, a string or a symbol.</returns>
    private bool SkipToMarkInDump()
    {
        int distance = AtEnd ? -1 : Rest.IndexOfAny(MarksInDump);
        _at = distance < 0 ? source.Length : _at + distance;
        return distance >= 0;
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
            return after is not ['>' or '\r' or '\n', ..] || (source[_at - 1] != '=' && (after[0] != '>' || !isOutermost));

        if (source[_at - 1] is '=' or ' ' or '-' or '#')
            return false;

        return !isOutermost || after.TrimStart() is [] or [',' or '}' or ']' or ')' or '#', ..] or ['=', '>', ..];
    }
}
