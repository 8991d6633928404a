using System.Numerics;
using System.Text;

namespace Nomen.Ruby;

/// <summary>Writes one dump. A list, a hash or an object that occurs twice is written once, and then linked to.</summary>
internal sealed class MarshalWriter(MarshalOutput output, bool isExact)
{
    private readonly SymbolMap<int> _symbols = [];
    private readonly Dictionary<object, int> _written = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, int> _encodings = [];
    private readonly Trail _trail = new();
    private int _objects, _depth, _variableDepth;

    public void WriteDump(object? value)
    {
        output.WriteRaw(4, 8);
        Write(value);
    }

    private void Write(object? value)
    {
        switch (value = RubyValues.Normalize(value))
        {
            case null:
                output.Write(Tag.Nil);
                break;
            case bool flag:
                output.Write(flag ? Tag.True : Tag.False);
                break;
            case long number and >= -1 << 30 and < 1 << 30:
                output.Write(Tag.Fixnum, number);
                break;
            case Symbol symbol:
                WriteSymbol(symbol);
                break;
            case var _ when _written.TryGetValue(value, out int number):
                output.Write(Tag.Link, number);
                break;
            default:
                WriteNumbered(value);
                break;
        }
    }

    private void WriteAt(object? step, object? value)
    {
        _trail.Enter(step);
        Write(value);
        _trail.Leave();
    }

    /// <summary>Writes a value that links can refer to, with what stands before it and the variables that follow.</summary>
    private void WriteNumbered(object value)
    {
        RubyOrigin? origin = RubyOrigin.Of(value);
        if (isExact && MarshalForm.LossOf(value, origin) is var (className, reason))
            throw _trail.CannotKeep("Marshal", className, reason);

        var form = MarshalForm.Of(value, origin);
        string? encoding = form.EncodingName();
        SymbolMap<object?>? variables = form.TrailingVariables();
        bool hasVariables = encoding is not null || variables?.Count > 0;
        if (hasVariables)
            output.Write(Tag.WithVariables);

        WritePrefixes(form);

        // Ruby numbers an object before its parts, unless it is made from a string by its own _load.
        bool isNumberedLast = form.Stored is RubyObject { Kind: RubyObjectKind.Dump };
        if (!isNumberedLast)
            Number(value, origin);

        WriteBare(form);
        if (hasVariables)
            WriteVariables(encoding, variables);

        if (isNumberedLast)
            Number(value, origin);
    }

    private void Number(object value, RubyOrigin? origin)
    {
        // Equal strings are often one object in .NET. In Ruby, which can change them, they must not be, unless they were.
        bool isShareable = value is not string || origin is not null || (isExact && !ReferenceEquals(value, string.Empty));
        if (isShareable)
            _written[value] = _objects;

        _objects++;
    }

    private void WritePrefixes(MarshalForm form)
    {
        foreach (string module in form.Origin?.Modules ?? [])
            WriteNamed(Tag.Extended, module);

        if (form.Subclass is { } subclass)
            WriteNamed(Tag.Subclass, subclass);

        if (form.ComparesByIdentity)
            WriteNamed(Tag.Subclass, "Hash");
    }

    private void WriteNamed(Tag tag, string className)
    {
        output.Write(tag);
        WriteSymbol(Symbol.Of(className));
    }

    private void WriteBare(MarshalForm form)
    {
        switch (form.Stored)
        {
            case string text:
                output.Write(Tag.String, form.Origin?.Bytes ?? Encodings.Encode(text, form.Origin?.Encoding));
                break;
            case byte[] bytes:
                output.Write(Tag.String, bytes);
                break;
            case Verbatim verbatim:
                output.Write(verbatim.Tag, verbatim.Bytes);
                output.WriteRaw(verbatim.Tag == Tag.Regexp ? [verbatim.Options] : []);
                break;
            case double number:
                output.Write(Tag.Float, form.Origin?.Bytes ?? Encoding.ASCII.GetBytes(ScalarText.ForMarshal(number)));
                break;
            case long or BigInteger:
                output.WriteBignum(form.Stored as long? ?? (BigInteger)form.Stored);
                break;
            default:
                WriteContainer(form);
                break;
        }
    }

    private void WriteContainer(MarshalForm form)
    {
        if (++_depth > RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        if (form.Stored is RubyObject inner)
            WriteObject(inner, form.Origin);
        else if (form.Entries() is { } entries)
            WriteHash([.. entries], form.Stored as RubyHash);
        else
            WriteArray([.. RubyValues.Items(form.Stored) ?? throw RubyValues.Unsupported(form.Stored)]);

        _depth--;
    }

    private void WriteArray(List<object?> items)
    {
        output.Write(Tag.Array, items.Count);
        for (int i = 0; i < items.Count; i++)
            WriteAt(RubyValues.Box(i), items[i]);
    }

    private void WriteHash(List<KeyValuePair<object?, object?>> entries, RubyHash? hash)
    {
        if (hash?.DefaultProc is not null)
            throw new ArgumentException("A hash with a default proc cannot be dumped, as in Ruby.");

        output.Write(hash?.Default is null ? Tag.Hash : Tag.HashWithDefault, entries.Count);
        foreach (var (key, value) in entries)
        {
            Write(key);
            WriteAt(key, value);
        }

        if (hash?.Default is { } fallback)
            Write(fallback);
    }

    private void WriteObject(RubyObject value, RubyOrigin? origin)
    {
        switch (value.Kind)
        {
            case RubyObjectKind.Struct:
                WriteNamed(Tag.Struct, value.ClassName);
                WriteMembers([.. value.Attributes.Where(attribute => !VariableNames.IsInstanceVariable(attribute.Key))]);
                break;
            case RubyObjectKind.Dump:
                WriteNamed(Tag.Dump, value.ClassName);
                output.WriteCounted(MarshalForm.PayloadBytesOf(value));
                break;
            case RubyObjectKind.MarshalDump:
                WriteNamed(origin?.IsData == true ? Tag.Data : Tag.MarshalDump, value.ClassName);
                WriteAt(RubyObject.Payload, MarshalForm.PayloadOf(value));
                break;
            default:
                WriteNamed(Tag.Object, value.ClassName);
                output.WriteInteger(value.Attributes.Count);
                foreach (var (name, attribute) in value.Attributes)
                {
                    WriteSymbol(VariableNames.For(name, value, origin));
                    WriteAt(name, attribute);
                }

                break;
        }
    }

    private void WriteMembers(List<KeyValuePair<Symbol, object?>> members)
    {
        output.WriteInteger(members.Count);
        members.ForEach(WriteMember);
    }

    private void WriteMember(KeyValuePair<Symbol, object?> member)
    {
        WriteSymbol(member.Key);
        WriteAt(member.Key, member.Value);
    }

    private void WriteVariables(string? encoding, SymbolMap<object?>? variables)
    {
        output.WriteInteger((encoding is null ? 0 : 1) + (variables?.Count ?? 0));
        if (encoding is not null)
            WriteEncoding(encoding);

        if (variables is null)
            return;

        // What has its own _dump can be linked to only after its variables, so a cycle through one does not end.
        if (++_variableDepth > RubyValues.MaxDepth)
            throw RubyValues.TooDeep();

        foreach (var variable in variables)
            WriteMember(variable);

        _variableDepth--;
    }

    private void WriteEncoding(string name)
    {
        bool isShort = name is Encodings.Utf8 or Encodings.UsAscii;
        WriteSymbol(isShort ? Encodings.Short : Encodings.Named);
        if (isShort)
        {
            Write(name == Encodings.Utf8 ? RubyValues.True : RubyValues.False);
        }
        else if (_encodings.TryGetValue(name, out int number))
        {
            output.Write(Tag.Link, number);
        }
        else
        {
            _encodings[name] = _objects++;
            output.Write(Tag.String, Encoding.UTF8.GetBytes(name));
        }
    }

    private void WriteSymbol(Symbol symbol)
    {
        if (!_symbols.TryAdd(symbol, _symbols.Count))
        {
            output.Write(Tag.SymbolLink, _symbols[symbol]);
            return;
        }

        if (!symbol.IsAscii)
            output.Write(Tag.WithVariables);

        output.Write(Tag.Symbol, Encoding.UTF8.GetBytes(symbol.Name));
        if (!symbol.IsAscii)
            WriteVariables(Encodings.Utf8, variables: null);
    }
}
