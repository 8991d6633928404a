using System.Text;
using System.Text.Unicode;

namespace Nomen.Ruby;

/// <summary>Reads Marshal data. This part has the structure: links, wrappers, strings, arrays and hashes.</summary>
internal ref partial struct MarshalReader(ReadOnlySpan<byte> data)
{
    // Ruby writes every repeat of a key or a frozen string as a link. One that is this short counts as if it stood there.
    private const int FreeChars = 256;

    // Nested containers could each claim all the bytes that remain, so a large one grows as its elements arrive.
    private const int MostReserved = 256;

    private static readonly Measured Unfinished = new(null, -1, 0);

    private readonly ReadOnlySpan<byte> _data = data;
    private readonly List<Symbol?> _symbols = [];
    private LinkTable _objects = new();
    private int _at, _depth, _variableDepth;
    private Expansion _expansion = new();

    /// <summary>Whether a payload that is itself Marshal data, as a gem's specification is, is read too.</summary>
    public bool UnpacksPayloads { get; init; }

    public readonly bool AtEnd => _at == _data.Length;

    public object? ReadOnly()
    {
        object? value = ReadDump();
        return AtEnd ? value : throw Error("the dump ends here, but more data follows", _at);
    }

    public object? ReadDump()
    {
        int start = _at;
        var (major, minor) = (ReadByte(), ReadByte());
        if (major != 4 || minor > 8)
            throw Error($"this is not Marshal data of version 4.8, which starts with the bytes 04 08, but with {major:X2} {minor:X2}", start);

        _symbols.Clear();
        _objects = new();
        return ReadValue();
    }

    private static RubyFormatException TooLarge(int offset) => Error($"the links up to here {Expansion.TooLarge}", offset);

    private object? ReadValue()
    {
        var tag = (Tag)ReadByte();
        _expansion.Add(1);
        return tag switch
        {
            Tag.Nil => null,
            Tag.True => RubyValues.True,
            Tag.False => RubyValues.False,
            Tag.Fixnum => RubyValues.Box(ReadInteger()),
            Tag.SymbolLink => ReadSymbolLink(),
            Tag.Symbol => ReadSymbol(hasEncoding: false),
            Tag.Link => ReadLink(),
            Tag.WithVariables => TryReadPlainString() ?? ReadWrapped((Tag)ReadByte(), hasVariables: true),
            _ => ReadWrapped(tag, hasVariables: false),
        };
    }

    private object? ReadLink()
    {
        int start = _at - 1;
        long number = ReadInteger();
        Measured target = (ulong)number < (ulong)_objects.Count
            ? _objects[(int)number]
            : throw Error($"this is a link to object {number}, which has not been read", start);
        if (target.Size < 0)
            throw Error("this link is inside the object that it stands for, so it expands without limit", start);

        if (target is { Height: 0, Size: <= FreeChars })
            _expansion.Add(target.Size);
        else if (!_expansion.TryRepeat(target.Size))
            throw TooLarge(start);

        return _expansion.FitsAt(target, _depth) ? target.Value : throw Error(RubyValues.NestingTooDeep, start);
    }

    /// <summary>Reads the commonest value in one step: a string whose only variable says that it is UTF-8 or ASCII.</summary>
    private string? TryReadPlainString()
    {
        int start = _at;
        if ((Tag)ReadByte() == Tag.String)
        {
            ReadOnlySpan<byte> bytes = ReadBytes();
            if (ReadInteger() == 1 && (Tag)ReadByte() == Tag.SymbolLink && ReadSymbolLink() == Encodings.Short && IsText((Tag)ReadByte(), bytes))
            {
                string text = Encoding.UTF8.GetString(bytes);
                _expansion.Add(bytes.Length);
                _objects.Add(new(text, bytes.Length, 0));
                return text;
            }
        }

        _at = start;
        return null;

        static bool IsText(Tag isUtf8, ReadOnlySpan<byte> bytes) => isUtf8 == Tag.True ? Utf8.IsValid(bytes) : isUtf8 == Tag.False && Ascii.IsValid(bytes);
    }

    /// <summary>Reads a value that links can refer to, with what stands before it and the variables that follow.</summary>
    private object? ReadWrapped(Tag tag, bool hasVariables)
    {
        if (tag == Tag.Symbol)
            return ReadSymbol(hasVariables);

        Trappings? trappings = null;
        for (; tag is Tag.Extended or Tag.Subclass; tag = (Tag)ReadByte())
            ((trappings ??= new()).Prefixes ??= []).Add((tag, ReadName()));

        // Ruby numbers an object before its parts, unless it is made from a string by its own _load.
        int start = _at - 1, number = _objects.Count;
        if (tag != Tag.Dump)
            _objects.Add(Unfinished);

        bool isContainer = tag is not (Tag.String or Tag.Float or Tag.Bignum or Tag.Regexp or Tag.Class or Tag.Module or Tag.ClassOrModule);
        var before = _expansion.Open(isContainer ? Descend(start) : _depth);
        object? value = tag switch
        {
            Tag.Array => ReadArray(),
            Tag.Hash or Tag.HashWithDefault => ReadHash(hasDefault: tag == Tag.HashWithDefault),
            Tag.Float => ReadFloat(),
            Tag.Bignum => ReadBignum(),
            Tag.String => ReadString(ref trappings, ref hasVariables),
            _ => ReadObject(tag, start, ref trappings, ref hasVariables),
        };
        _depth -= isContainer ? 1 : 0;
        Measured measured = _expansion.Close(before, value, _depth);
        if (tag == Tag.Dump)
            _objects.Add(measured);
        else
            _objects[number] = measured;

        if (hasVariables)
            (trappings ??= new()).Variables = ReadVariables();

        trappings?.AttachTo(value);
        return value;
    }

    private int Descend(int start) => ++_depth <= RubyValues.MaxDepth ? _depth : throw Error(RubyValues.NestingTooDeep, start);

    private SymbolMap<object?> ReadVariables()
    {
        // They are a level of their own only for the stack's sake, so a string may stand at the deepest level of data.
        if (++_variableDepth > RubyValues.MaxDepth / 8)
            throw Error("the instance variables of strings and collections nest deeper here than the limit of 64", _at);

        var variables = new SymbolMap<object?>();
        for (int count = ReadCount(bytesEach: 2); count > 0; count--)
            variables[ReadName()] = ReadValue();

        _variableDepth--;
        return variables;
    }

    private object ReadString(ref Trappings? trappings, ref bool hasVariables)
    {
        ReadOnlySpan<byte> bytes = ReadBytes();
        SymbolMap<object?>? variables = hasVariables ? ReadVariables() : null;
        hasVariables = false;
        _expansion.Add(bytes.Length);

        // To Ruby, ASCII is the same text with an encoding or without.
        string? encoding = Encodings.NameIn(variables), text = Encodings.Decode(bytes, encoding);
        bool isPlain = text is null
            ? variables is null
            : (variables?.Count ?? 0) == (encoding is null ? 0 : 1) && (encoding == Encodings.Utf8 || encoding is null or "US-ASCII" && Ascii.IsValid(bytes));
        if (!isPlain)
        {
            (trappings ??= new()).Variables = variables;
            trappings.Origin = text is null ? null : new Verbatim(Tag.String, bytes.ToArray());
        }

        return text ?? (object)bytes.ToArray();
    }

    private List<object?> ReadArray()
    {
        int count = ReadCount(bytesEach: 1);
        var items = new List<object?>(Math.Min(count, MostReserved));
        while (items.Count < count)
            items.Add(ReadValue());

        return items;
    }

    private RubyHash ReadHash(bool hasDefault)
    {
        int count = ReadCount(bytesEach: 2);
        var hash = new RubyHash(Math.Min(count, MostReserved));
        while (hash.Count < count)
        {
            int start = _at;
            object? key = ReadValue();
            if (!hash.TryAdd(key, ReadValue()))
                throw Error("this key equals an earlier one of its hash, as it may under compare_by_identity or in another encoding", start);
        }

        return hasDefault ? hash.WithDefault(ReadValue()) : hash;
    }
}
