namespace Nomen.Ruby;

// Objects, structs, classes and regexps. One of a well-known class becomes its value, and remembers what it was.
internal ref partial struct MarshalReader
{
    private static readonly Symbol Message = Symbol.Of("mesg");

    private object ReadObject(Tag tag, int start, ref Trappings? trappings, ref bool hasVariables)
    {
        object stored = tag switch
        {
            Tag.Object => ReadPlainObject(ref trappings),
            Tag.Struct => ReadStruct(),
            Tag.MarshalDump or Tag.Data => MarshalClasses.WithPayload(ReadClassName(), RubyObjectKind.MarshalDump, ReadValue()),
            Tag.Dump => MarshalClasses.WithPayload(ReadClassName(), RubyObjectKind.Dump, ReadBytes().ToArray()),
            Tag.Regexp => new Verbatim(tag, ReadBytes().ToArray(), ReadByte()),
            Tag.Class or Tag.Module or Tag.ClassOrModule => new Verbatim(tag, ReadBytes().ToArray()),
            _ => throw Error($"the byte 0x{(byte)tag:X2} starts no value that can stand here", start),
        };
        if (tag is Tag.Dump or Tag.Regexp or Tag.Struct && hasVariables)
        {
            (trappings ??= new()).Variables = ReadVariables();
            hasVariables = false;
        }

        if (tag == Tag.Data)
            (trappings ??= new()).IsData = true;

        _expansion.Add(stored is Verbatim verbatim ? verbatim.Bytes.Length : tag == Tag.Dump ? _at - start : 0);
        object value = MeaningOf(stored, trappings?.Variables, start);
        if (value != stored)
            (trappings ??= new()).Origin = stored;
        else if (tag is Tag.Dump or Tag.Struct)
            ShowHiddenParts((RubyObject)stored, trappings?.Variables);

        return value;
    }

    private static object MeaningOf(object stored, SymbolMap<object?>? variables, int start)
    {
        try
        {
            return MarshalClasses.Read(stored, variables) ?? throw Error("this is not a regexp or the name of a class in Unicode text", start);
        }
        catch (ArgumentException)
        {
            // A range's ends nest too deep to be written as text.
            return stored;
        }
    }


    /// <summary>Makes attributes of the variables that follow a struct or a payload, and text of a payload that is text.</summary>
    private void ShowHiddenParts(RubyObject stored, SymbolMap<object?>? variables)
    {
        foreach (var (name, value) in variables ?? [])
        {
            if (name.Kind == SymbolKind.InstanceVariable && stored.Attributes.TryAdd(name, value))
                variables!.Remove(name);
        }

        if (stored.Kind == RubyObjectKind.Dump && stored.Attributes[RubyObject.Payload] is byte[] bytes)
            stored.Attributes[RubyObject.Payload] = Unpacked(bytes) ?? Encodings.Decode(bytes, name: null) ?? (object)bytes;
    }

    private readonly object? Unpacked(byte[] payload)
    {
        if (!UnpacksPayloads || payload is not [4, 8, ..])
            return null;

        try
        {
            return new MarshalReader(payload) { UnpacksPayloads = true, _depth = _depth, _variableDepth = _variableDepth, _expansion = _expansion }.ReadOnly();
        }
        catch (RubyFormatException)
        {
            return null;
        }
    }

    private string ReadClassName()
    {
        int start = _at;
        Symbol name = ReadName();
        return RubyObject.IsClassName(name.Name) ? name.Name : throw Error("this is not the name of a class", start);
    }

    private RubyObject ReadStruct()
    {
        var result = new RubyObject(ReadClassName(), RubyObjectKind.Struct);
        for (int count = ReadCount(bytesEach: 2); count > 0; count--)
        {
            int start = _at;
            Add(result, ReadName(), ReadValue(), start);
        }

        return result;
    }

    private RubyObject ReadPlainObject(ref Trappings? trappings)
    {
        string className = ReadClassName();
        RubyObject? result = null;
        for (int count = ReadCount(bytesEach: 2); count > 0; count--)
        {
            int start = _at;
            Symbol variable = ReadName();
            result ??= new(className, variable == Message ? RubyObjectKind.Exception : RubyObjectKind.Plain);
            Symbol name = MarshalClasses.AttributeFor(variable, result.Kind);
            if (name == variable)
                ((trappings ??= new()).Hidden ??= []).Add(name);

            // An exception may have both a message and a @message.
            Add(result, result.Attributes.ContainsKey(name) ? variable : name, ReadValue(), start);
        }

        return result ?? new(className);
    }

    private static void Add(RubyObject target, Symbol name, object? value, int start)
    {
        if (!target.Attributes.TryAdd(name, value))
            throw Error($"this object has the attribute {name.Inspect()} twice", start);
    }
}
