namespace Nomen.Ruby;

/// <summary>Reads Marshal data. This part has the structure: links, wrappers, arrays and hashes.</summary>
internal ref partial struct MarshalReader(ReadOnlySpan<byte> data, RubyMarshalOptions options)
{
    // Nested containers could each claim all the bytes that remain, so a large one grows as its elements arrive.
    private const int MostReserved = 256;

    private readonly ReadOnlySpan<byte> _data = data;
    private readonly List<Symbol?> _symbols = [];
    private LinkTable _objects = new();
    private int _at, _depth, _variableDepth;
    private Expansion _expansion = new(data.Length, options.UnlimitedLinks);

    // What has been worked out about names, which each object of a class repeats.
    private SymbolMap<bool>? _classNames;
    private SymbolMap<Symbol?>? _attributeNames;

    /// <summary>Whether a payload that is itself Marshal data, as a gem's specification is, is read too.</summary>
    public bool UnpacksPayloads { get; init; }

    private readonly bool AtEnd => _at == _data.Length;

    public object? ReadOnly()
    {
        object? value = ReadDump();
        if (AtEnd)
            return value;

        string advice = _data[_at..] is [4, 8, ..] ? $"; read several dumps with {nameof(RubyMarshal.LoadAll)}" : "";
        throw Error($"the dump ends here, but more data follows{advice}", _at);
    }

    public List<object?> ReadAll()
    {
        List<object?> dumps = [];
        while (!AtEnd)
            dumps.Add(ReadDump());

        return dumps;
    }

    private object? ReadDump()
    {
        int start = _at;
        var (major, minor) = (ReadByte(), ReadByte());
        if (major != 4 || minor > 8)
        {
            string found = $"this is not Marshal data of version 4.8, which starts with the bytes 04 08, but with {major:X2} {minor:X2}";
            throw Error(Wrappers.Describe(_data[start..]) ?? found, start);
        }

        _symbols.Clear();
        _objects = new();
        return ReadValue();
    }

    private readonly RubyFormatException TooLarge(int offset) =>
        Error($"the links up to here {_expansion.TooLarge}; RubyMarshalOptions.UnlimitedLinks lifts it", offset);

    private readonly RubyFormatException TooMuchWork(int offset) => Error($"the keys and ranges up to here {_expansion.TooLarge}", offset);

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
            Tag.Float when !options.Exact => ReadPlainFloat(),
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
        if (target.IsUnfinished && !options.AllowCycles)
        {
            const string Cycle = "this link is inside the object that it stands for, so it expands without limit";
            throw Error($"{Cycle}; set RubyMarshalOptions.AllowCycles", start);
        }

        if (target is { IsUnfinished: true, Value: null })
            throw Error("this link is inside a regexp or a name that it stands for, which cannot be loaded", start);

        if (!_expansion.TryRepeat(target))
            throw TooLarge(start);

        return _expansion.FitsAt(target, _depth) ? target.Value : throw Error(RubyValues.NestingTooDeep, start);
    }

    /// <summary>Reads a value that links can refer to, with what stands before it and the variables that follow.</summary>
    private object ReadWrapped(Tag tag, bool hasVariables)
    {
        if (tag == Tag.Symbol)
            return ReadSymbol(hasVariables);

        var reading = new Reading { HasVariables = hasVariables };
        bool comparesByIdentity = tag is Tag.Extended or Tag.Subclass && ReadPrefixes(ref tag, reading.Noted);

        // Ruby numbers an object before its parts, unless it is made from a string by its own _load.
        (reading.Offset, reading.Number) = (_at - 1, _objects.Count);
        if (tag != Tag.Dump)
            _objects.Add(Measured.Unfinished(null));

        bool isContainer = tag is not (Tag.String or Tag.Float or Tag.Bignum or Tag.Regexp or Tag.Class or Tag.Module or Tag.ClassOrModule);
        reading.Measure = _expansion.Open(isContainer ? Descend(reading.Offset) : _depth);
        object value = ReadBare(tag, ref reading);
        _depth -= isContainer ? 1 : 0;
        Measured measured = _expansion.Close(reading.Measure, value, _depth);
        if (tag == Tag.Dump)
            _objects.Add(measured);
        else
            _objects[reading.Number] = measured;

        ReadTrailingVariables(ref reading);
        if (comparesByIdentity)
            (reading.Noted.Variables ??= [])[VariableNames.ByIdentity] = RubyValues.True;

        reading.Origin?.KeepFor(value);
        return value;
    }

    /// <returns>Whether they mark a hash that compares its keys by identity.</returns>
    private bool ReadPrefixes(ref Tag tag, RubyOrigin origin)
    {
        List<string> modules = [];
        bool comparesByIdentity = false;
        for (; tag is Tag.Extended or Tag.Subclass; tag = (Tag)ReadByte())
        {
            string name = ReadName().Name;
            if (tag == Tag.Extended)
                modules.Add(name);
            else if (name == "Hash")
                comparesByIdentity = true;
            else
                origin.ClassName = name;
        }

        origin.Modules = modules;
        return comparesByIdentity && tag is Tag.Hash or Tag.HashWithDefault;
    }

    private object ReadBare(Tag tag, ref Reading reading) => tag switch
    {
        Tag.Array => ReadArray(reading),
        Tag.Hash or Tag.HashWithDefault => ReadHash(reading, hasDefault: tag == Tag.HashWithDefault),
        Tag.Float => ReadFloat(ref reading),
        Tag.Bignum => ReadBignum(),
        Tag.String => ReadString(ref reading),
        Tag.Object or Tag.Struct or Tag.Dump or Tag.MarshalDump or Tag.Data => ReadObject(tag, ref reading),
        Tag.Regexp => ReadRegexp(ref reading),
        Tag.Class or Tag.Module or Tag.ClassOrModule => ReadConstant(tag, ref reading),
        _ => throw Error($"the byte 0x{(byte)tag:X2} starts no value that can stand here", reading.Offset),
    };

    private int Descend(int start) => ++_depth <= RubyValues.MaxDepth ? _depth : throw Error(RubyValues.NestingTooDeep, start);

    /// <summary>Lets the parts of a value link to it before it is whole.</summary>
    private readonly void Announce(in Reading reading, object value)
    {
        if (options.AllowCycles)
            _objects[reading.Number] = Measured.Unfinished(value);
    }

    private List<object?> ReadArray(in Reading reading)
    {
        int count = ReadCount(bytesEach: 1);
        var items = new List<object?>(Math.Min(count, MostReserved));
        Announce(reading, items);
        while (items.Count < count)
            items.Add(ReadValue());

        return items;
    }

    private RubyHash ReadHash(in Reading reading, bool hasDefault)
    {
        int count = ReadCount(bytesEach: 2);
        var hash = new RubyHash(Math.Min(count, MostReserved));
        Announce(reading, hash);
        while (hash.Count < count)
        {
            int start = _at;
            var (key, value) = (ReadValue(), ReadValue());
            if (!_expansion.TryHash(key))
                throw TooMuchWork(start);

            if (!hash.TryAdd(key, value))
                throw Error("this key equals an earlier one of its hash, as under compare_by_identity or in another encoding", start);
        }

        if (hasDefault)
            hash.SetDefault(ReadValue());

        return hash;
    }

    /// <summary>What is known of a value while it is being read.</summary>
    private struct Reading
    {
        public int Offset, Number;
        public Expansion.Start Measure;

        /// <summary>Whether variables follow that have not been read.</summary>
        public bool HasVariables;

        public RubyOrigin? Origin { get; private set; }

        /// <summary>The origin, to note something in. Most values need none.</summary>
        public RubyOrigin Noted => Origin ??= new();
    }
}
