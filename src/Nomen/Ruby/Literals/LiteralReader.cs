using System.Runtime.InteropServices;
using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>A recursive-descent reader of Ruby literals. This part reads the structure: values, arrays and hashes.</summary>
internal sealed partial class LiteralReader(string source, IReadOnlyDictionary<Symbol, object?>? variables, ReadRules rules)
{
    // The elements of all open containers, so that each can be allocated once, at its final size.
    private readonly List<object?> _pending = [];
    private int _at, _depth;

    private bool AtEnd => _at >= source.Length;

    private ReadOnlySpan<char> Rest => source.AsSpan(_at);

    public object? ReadAll()
    {
        if (CodePoints.IndexOfLoneSurrogate(source) is >= 0 and int surrogate)
            throw Error(RubyValues.LoneSurrogate, surrogate);

        Skip("\uFEFF");
        SkipTrivia();
        return ReadChoosingDumpEnds(static reader => reader.ReadToEndOfText());
    }

    /// <summary>Reads values that each start on a new line, as a console prints them, with or without its "=>".</summary>
    public IEnumerable<object?> ReadEach()
    {
        for (SkipTrivia(); !AtEnd;)
        {
            if (Skip("=>"))
                SkipTrivia();

            yield return ReadChoosingDumpEnds(static reader => reader.ReadToEndOfLine());
        }
    }

    /// <summary>Reads the value that starts at an offset, whatever follows it, unless that shows that a dump was cut short.</summary>
    public object? ReadAt(int start, out int end)
    {
        _at = start;
        object? value = ReadChoosingDumpEnds(static reader => reader.ReadWithinText());
        end = _at;
        return value;
    }

    private object? ReadToEndOfText()
    {
        object? value = ReadValue();
        SkipTerminators();
        return AtEnd ? value : throw Unexpected("the end of the text");
    }

    private object? ReadToEndOfLine()
    {
        object? value = ReadValue();
        int end = _at;
        SkipTerminators();
        return AtEnd || source.AsSpan(end.._at).Contains('\n') ? value : throw Unexpected("the end of the line");
    }

    private object? ReadWithinText()
    {
        object? value = ReadOperand(isKey: false);
        return _dumps is [.., var last] && RestClosesMore() ? throw Error("it is unclear where this object's dump ends", last) : value;
    }

    private object? ReadValue(bool isKey = false)
    {
        int start = _at;
        object? value = Peek() == '.' && Peek(1) == '.' ? null : ReadOperand(isKey);
        return Peek() == '.' ? ReadAfterDot(value, start) : value;
    }

    private object? ReadOperand(bool isKey) => Peek() switch
    {
        '"' or '\'' => ReadStrings(),
        ':' => ReadSymbol(isKey),
        '{' => ReadHash(),
        '[' => ReadArray(),
        (>= '0' and <= '9') or '-' or '+' => ReadNumber(),
        '%' => ReadPercentLiteral(),
        '?' => ReadCharacter(),
        '(' => ReadParenthesized(),
        '/' => ReadRegexp(_at, '/'),
        '#' => ReadDump(),
        '<' when Peek(1) == '<' => throw Error("heredocs are not read; write the text in quotes", _at),
        _ => ReadWord(),
    };

    private object? ReadWord()
    {
        int start = _at;
        ReadOnlySpan<char> word = Rest[..NameGrammar.IdentifierLength(Rest)];
        if (word.IsEmpty)
            throw Unexpected("a value");

        _at += word.Length;
        return word switch
        {
            "nil" => null,
            "true" => RubyValues.True,
            "false" => RubyValues.False,
            _ when NameGrammar.StartsWithCapital(word) => ReadConstant(start),
            _ when AtEnd && _depth > 0 => throw CutOff("value", start),
            _ => throw Error($"'{Excerpt(word)}' is a variable or a method call, and only literals are read", start),
        };
    }

    private object ReadArray()
    {
        int start = _at, first = _pending.Count;
        if (Peek(1) is '.' or 'F' && (Skip("[...]") || Skip("[FILTERED]")))
            return Opaque(RubyOpaqueKind.Omitted, start);

        // From the first key on, the elements are the entries of one last hash: [1, a: 2].
        int firstKey = -1;
        for (Open(); HasElement(']', "array", start); EndElement(']', "array", start))
        {
            SkipIndex(_pending.Count - first);
            bool labelled = ReadKeyOrValue(Place.Item, out object? item);
            SkipTrivia();
            if (labelled || Skip("=>"))
            {
                firstKey = firstKey < 0 ? _pending.Count : firstKey;
                ReadEntryValue(item, "array", start);
            }
            else
            {
                _pending.Add(firstKey < 0 ? item : throw Unexpected("'=>'", "array", start));
            }
        }

        if (firstKey >= 0)
            _pending.Add(TakeHash(firstKey));

        List<object?> items = [.. CollectionsMarshal.AsSpan(_pending)[first..]];
        CollectionsMarshal.SetCount(_pending, first);
        return items;
    }

    private object ReadHash()
    {
        int start = _at, first = _pending.Count;
        if (Peek(1) == '.' && Skip("{...}"))
            return Opaque(RubyOpaqueKind.Omitted, start);

        for (Open(); HasElement('}', "hash", start); EndElement('}', "hash", start))
        {
            if (!ReadKeyOrValue(Place.Key, out object? key))
            {
                SkipTrivia();
                if (!Skip("=>"))
                    throw Unexpected("'=>'", "hash", start);
            }

            ReadEntryValue(key, "hash", start);
        }

        return TakeHash(first);
    }

    /// <returns>Whether it was a label, as in <c>a: 1</c> or <c>"a b": 1</c>.</returns>
    private bool ReadKeyOrValue(Place place, out object? value)
    {
        int start = _at, length = NameGrammar.IdentifierLength(Rest);
        length += length > 0 && Peek(length) is '?' or '!' ? 1 : 0;
        if (length > 0 && Peek(length) == ':' && Peek(length + 1) != ':' && !IsAddress(place, length))
        {
            value = Intern(Rest[..length], start);
            _at += length + 1;
            return true;
        }

        value = ReadElement(place);
        if (Peek() != ':' || source[start] is not ('"' or '\'') || value is RubyOpaque)
            return false;

        value = Intern(value, start);
        _at++;
        return true;
    }

    private void ReadEntryValue(object? key, string container, int start)
    {
        _pending.Add(key);
        SkipTrivia();
        _pending.Add(AtEnd ? throw CutOff(container, start) : ReadElement(Place.Value));
    }

    // As in Ruby, a repeated key keeps its first place and its last value.
    private RubyHash TakeHash(int first)
    {
        var hash = new RubyHash((_pending.Count - first) / 2);
        for (int i = first; i < _pending.Count; i += 2)
            rules.Put(hash, _pending[i], _pending[i + 1]);

        CollectionsMarshal.SetCount(_pending, first);
        return hash;
    }

    private void Open()
    {
        if (++_depth > RubyValues.MaxDepth)
            throw Error(RubyValues.NestingTooDeep, _at);

        _at++;
    }

    private bool HasElement(char closer, string container, int start)
    {
        SkipTrivia();
        if (Peek() != closer)
            return AtEnd ? throw CutOff(container, start) : true;

        _at++;
        _depth--;
        return false;
    }

    private void EndElement(char closer, string container, int start)
    {
        SkipTrivia();
        if (Peek() == ',')
            _at++;
        else if (Peek() != closer)
            throw Unexpected($"',' or '{closer}'", container, start);
    }
}
