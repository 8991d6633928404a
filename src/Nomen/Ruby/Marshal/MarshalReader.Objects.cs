using System.Text;

namespace Nomen.Ruby;

// Objects, structs, classes and regexps. One of a well-known class becomes its value, and remembers what it was.
internal ref partial struct MarshalReader
{
    // The message of a NameError is of this class, which no program can name, until it is loaded as a string.
    private const string LazyMessage = "NameError::message";

    private object ReadObject(Tag tag, ref Reading reading)
    {
        RubyObject stored = RubyObject.Unchecked(ReadClassName(tag), tag switch
        {
            Tag.Object => RubyObjectKind.Plain,
            Tag.Struct => RubyObjectKind.Struct,
            Tag.Dump => RubyObjectKind.Dump,
            _ => RubyObjectKind.MarshalDump,
        });

        // A set is loaded as a list, which its members may refer to.
        List<object?>? members = options.AllowCycles && tag == Tag.Object && KnownClasses.IsSet(stored.ClassName) ? [] : null;
        if (tag != Tag.Dump)
            Announce(reading, members ?? (object)stored);

        ReadParts(tag, stored, ref reading);
        object value = MeaningOf(stored, reading);
        if (members is not null && _expansion.ReachedCycle(reading.Measure))
        {
            members.AddRange(value as List<object?> ?? throw Error("this set has no hash of members", reading.Offset));
            value = members;
        }

        if (value != stored)
            reading.Noted.Stored = stored;
        else if (tag is Tag.Dump or Tag.Struct)
            ShowHiddenParts(stored, reading.Origin?.Variables);

        return value;
    }

    private void ReadParts(Tag tag, RubyObject stored, ref Reading reading)
    {
        switch (tag)
        {
            case Tag.Object:
                ReadAttributes(stored, ref reading);
                break;
            case Tag.Struct:
                ReadMembers(stored.Attributes, ReadCount(bytesEach: 2));
                ReadTrailingVariables(ref reading);
                break;
            case Tag.Dump:
                stored.Attributes[RubyObject.Payload] = ReadBytes().ToArray();
                _expansion.Add(_at - reading.Offset);
                ReadTrailingVariables(ref reading);
                break;
            default:
                stored.Attributes[RubyObject.Payload] = ReadValue();
                if (tag == Tag.Data)
                    reading.Noted.IsData = true;

                break;
        }
    }

    private readonly object MeaningOf(RubyObject stored, in Reading reading)
    {
        if (KnownClasses.IsPrinted(stored.ClassName))
        {
            if (_expansion.ReachedCycle(reading.Measure))
                return stored;

            if (!_expansion.TryPrint(stored))
                throw TooMuchWork(reading.Offset);
        }

        try
        {
            return stored.Kind switch
            {
                RubyObjectKind.Plain => KnownClasses.Of(stored),
                RubyObjectKind.Dump or RubyObjectKind.MarshalDump => MeaningOfPayload(stored, reading.Origin?.Variables) ?? stored,
                _ => stored,
            };
        }
        catch (ArgumentException)
        {
            // A range's ends nest too deep to be written as text.
            return stored;
        }
    }

    private static object? MeaningOfPayload(RubyObject dumped, SymbolMap<object?>? variables) =>
        (dumped.ClassName, dumped.Attributes[RubyObject.Payload]) switch
        {
            ("Time", byte[] packed) => MarshalTimes.ReadTime(packed, variables),
            ("BigDecimal", byte[] text) => KnownClasses.BigDecimal(Encoding.Latin1.GetString(text)),
            ("Date" or "DateTime", List<object?> parts) => MarshalTimes.ReadDate(parts, hasClock: dumped.ClassName != "Date"),
            ("Rational", List<object?> and [var numerator, var denominator]) => KnownClasses.Rational(numerator, denominator),
            ("Complex", List<object?> and [var real, var imaginary]) => KnownClasses.Complex(real, imaginary),
            ("ActiveSupport::TimeWithZone", List<object?> and [var utc, _, var local]) => KnownClasses.ZonedTime(utc, local),
            (LazyMessage, byte[] text) => Encodings.Decode(text, name: null) is { } message ? RubyOrigin.Distinct(message) : text,
            _ => null,
        };

    /// <summary>Makes attributes of the variables that follow a struct or a payload, and text of a payload that is text.</summary>
    private readonly void ShowHiddenParts(RubyObject stored, SymbolMap<object?>? variables)
    {
        foreach (var (name, value) in variables ?? NoVariables)
        {
            if (VariableNames.IsInstanceVariable(name))
                stored.Attributes.TryAdd(name, value);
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
            var inner = new MarshalReader(payload, options)
            {
                UnpacksPayloads = true,
                _depth = _depth,
                _variableDepth = _variableDepth,
                _expansion = _expansion,
            };
            return inner.ReadOnly();
        }
        catch (RubyFormatException)
        {
            return null;
        }
    }

    private RubyOpaque ReadRegexp(ref Reading reading)
    {
        RubyOrigin origin = reading.Noted;
        origin.Bytes = ReadBytes().ToArray();
        origin.RegexpOptions = ReadByte();
        _expansion.Add(origin.Bytes.Length);
        ReadTrailingVariables(ref reading);
        return MarshalRegexps.Read(origin.Bytes, origin.RegexpOptions, origin.Encoding)
            ?? throw Error("this is not a regexp in Unicode text", reading.Offset);
    }

    private RubyOpaque ReadConstant(Tag tag, ref Reading reading)
    {
        ReadOnlySpan<byte> bytes = ReadBytes();
        _expansion.Add(bytes.Length);
        reading.Noted.ClassName = tag switch { Tag.Class => "Class", Tag.Module => "Module", _ => null };
        return Encodings.Decode(bytes, name: null) is { } name && KnownClasses.Constant(name) is { } constant
            ? constant
            : throw Error("this is not the name of a class in Unicode text", reading.Offset);
    }

    private string ReadClassName(Tag tag)
    {
        int start = _at;
        Symbol name = ReadName();
        if (tag == Tag.Dump && name.Name == LazyMessage)
            return name.Name;

        bool wasChecked = !(_classNames ??= []).TryAdd(name, true);
        return wasChecked || RubyObject.IsClassName(name.Name) ? name.Name : throw Error("this is not the name of a class", start);
    }

    private void ReadAttributes(RubyObject target, ref Reading reading)
    {
        _attributeNames ??= [];
        for (int count = ReadCount(bytesEach: 2); count > 0; count--)
        {
            int start = _at;
            Symbol variable = ReadName();
            if (!_attributeNames.TryGetValue(variable, out Symbol? name))
                name = _attributeNames[variable] = VariableNames.WithoutAt(variable);

            if (name is null)
            {
                ReadHiddenAttributes(target, variable, count, ref reading);
                break;
            }

            Add(target.Attributes, name, ReadValue(), start);
        }

        // Ruby never writes more variables after an object, but it would read them as the object's own.
        if (reading.HasVariables)
        {
            reading.HasVariables = false;
            ReadAttributes(target, ref reading);
        }
    }

    /// <summary>Reads the rest of an object from its first hidden variable on. The names of its attributes depend on them all.</summary>
    private void ReadHiddenAttributes(RubyObject target, Symbol first, int count, ref Reading reading)
    {
        RubyOrigin? origin = reading.Origin;
        SymbolMap<object?> variables =
            target.Attributes.TransformKeys(name => VariableNames.For(name, target, origin), KeyConflict.KeepLast);
        variables[first] = ReadValue();
        ReadMembers(variables, count - 1);
        reading.Noted.Variables = VariableNames.Assign(target, variables)
            ?? throw Error("this object has an attribute twice", reading.Offset);
    }

    private void ReadMembers(SymbolMap<object?> members, int count)
    {
        for (; count > 0; count--)
        {
            int start = _at;
            Add(members, ReadName(), ReadValue(), start);
        }
    }

    private static void Add(SymbolMap<object?> members, Symbol name, object? value, int start)
    {
        if (!members.TryAdd(name, value))
            throw Error($"this object has the attribute {name.Inspect()} twice", start);
    }
}
