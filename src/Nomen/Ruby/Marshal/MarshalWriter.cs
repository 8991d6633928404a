using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Nomen.Ruby;

/// <summary>Writes Marshal data. A list, a hash or an object that occurs twice is written once, and then linked to.</summary>
internal sealed class MarshalWriter
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly SymbolMap<int> _symbols = [];

    // Those that have been written whole. One that contains itself is never here in time, and so nests too deep.
    private readonly Dictionary<object, int> _written = new(ReferenceEqualityComparer.Instance);
    private int _objects, _depth;

    public static byte[] Dump(object? value)
    {
        var writer = new MarshalWriter();
        writer._output.Write<byte>([4, 8]);
        writer.Write(value);
        return writer._output.WrittenSpan.ToArray();
    }

    private void Write(object? value)
    {
        switch (value = RubyValues.Normalize(value))
        {
            case null:
                Write(Tag.Nil);
                break;
            case bool flag:
                Write(flag ? Tag.True : Tag.False);
                break;
            case long number and >= -1 << 30 and < 1 << 30:
                Write(Tag.Fixnum, number);
                break;
            case Symbol symbol:
                WriteSymbol(symbol);
                break;
            case var _ when _written.TryGetValue(value, out int number):
                Write(Tag.Link, number);
                break;
            default:
                WriteNumbered(value);
                break;
        }
    }

    /// <summary>Writes a value that links can refer to, with what stands before it and the variables that follow.</summary>
    private void WriteNumbered(object value)
    {
        var (stored, trappings) = FormOf(value);
        SymbolMap<object?> variables = VariablesOf(stored, trappings);
        if (variables.Count > 0)
            Write(Tag.WithVariables);

        foreach (var (tag, name) in trappings?.Prefixes ?? [])
        {
            Write(tag);
            WriteSymbol(name);
        }

        bool isNumberedLast = stored is RubyObject { Kind: RubyObjectKind.Dump };
        int number = isNumberedLast ? 0 : _objects++;
        WriteBare(stored, trappings);

        // Equal strings are often one object in .NET. In Ruby, which can change them, they must not be.
        if (!isNumberedLast && (value is not string || trappings is not null))
            _written[value] = number;

        if (variables.Count > 0)
            WriteMembers(variables);

        if (isNumberedLast)
            _written[value] = _objects++;
    }

    private static (object Stored, Trappings? Trappings) FormOf(object value) => (value, Trappings.Of(value)) switch
    {
        // A set was given as a list, which may have been changed since.
        (List<object?> members, { Origin: RubyObject set } trappings) => (MarshalClasses.Set(set, members), trappings),
        (_, { } trappings) => (trappings.Origin ?? value, trappings),
        _ => MarshalClasses.Write(value) ?? (value is RubyOpaque opaque ? opaque.Text : value, null),
    };

    private static SymbolMap<object?> VariablesOf(object stored, Trappings? trappings) => stored switch
    {
        string => new() { [Encodings.Short] = true },
        RubyObject { Kind: RubyObjectKind.Struct or RubyObjectKind.Dump } holder => new(trappings?.Variables?.Concat(Extras(holder)) ?? Extras(holder)),
        _ => trappings?.Variables ?? [],
    };

    private static IEnumerable<KeyValuePair<Symbol, object?>> Extras(RubyObject holder) =>
        holder.Attributes.Where(attribute => attribute.Key.Kind == SymbolKind.InstanceVariable);

    private void WriteBare(object stored, Trappings? trappings)
    {
        switch (stored)
        {
            case string text:
                Write(Tag.String, StrictUtf8.GetBytes(text));
                break;
            case byte[] bytes:
                Write(Tag.String, bytes);
                break;
            case Verbatim verbatim:
                Write(verbatim.Tag, verbatim.Bytes);
                _output.Write<byte>(verbatim.Tag == Tag.Regexp ? [verbatim.Options] : []);
                break;
            case double number:
                Write(Tag.Float, Encoding.ASCII.GetBytes(TextOf(number)));
                break;
            case long or BigInteger:
                WriteBignum(stored as long? ?? (BigInteger)stored);
                break;
            default:
                if (++_depth > RubyValues.MaxDepth)
                    throw RubyValues.TooDeep();

                WriteContainer(stored, trappings);
                _depth--;
                break;
        }
    }

    private void WriteContainer(object stored, Trappings? trappings)
    {
        if (stored is RubyObject inner)
        {
            WriteObject(inner, trappings);
        }
        else if (RubyValues.Entries(stored)?.ToList() is { } entries)
        {
            object? fallback = stored is RubyHash { DefaultProc: not null }
                ? throw new ArgumentException("A hash with a default proc cannot be dumped, as in Ruby.")
                : (stored as RubyHash)?.Default;
            Write(fallback is null ? Tag.Hash : Tag.HashWithDefault, entries.Count);
            foreach (var (key, value) in entries)
            {
                Write(key);
                Write(value);
            }

            if (fallback is not null)
                Write(fallback);
        }
        else
        {
            List<object?> items = [.. RubyValues.Items(stored) ?? throw RubyValues.Unsupported(stored)];
            Write(Tag.Array, items.Count);
            items.ForEach(Write);
        }
    }

    private void WriteObject(RubyObject value, Trappings? trappings)
    {
        Write(value.Kind switch
        {
            RubyObjectKind.Struct => Tag.Struct,
            RubyObjectKind.Dump => Tag.Dump,
            RubyObjectKind.MarshalDump => trappings?.IsData == true ? Tag.Data : Tag.MarshalDump,
            _ => Tag.Object,
        });
        WriteSymbol(Symbol.Of(value.ClassName));
        switch (value.Kind)
        {
            case RubyObjectKind.Struct:
                WriteMembers([.. value.Attributes.Where(attribute => attribute.Key.Kind != SymbolKind.InstanceVariable)]);
                break;
            case RubyObjectKind.Dump:
                WriteBytes(PayloadOf(value, others: Extras(value).Count()) switch
                {
                    byte[] bytes => bytes,
                    string text => StrictUtf8.GetBytes(text),
                    _ => throw new ArgumentException($"The payload of a {value.ClassName} that is stored by its _dump must be a string or bytes."),
                });
                break;
            case RubyObjectKind.MarshalDump:
                Write(PayloadOf(value, others: 0));
                break;
            default:
                WriteMembers(value.Attributes.TransformKeys(name =>
                    trappings?.Hidden?.Contains(name) == true ? name : MarshalClasses.VariableFor(name, value.Kind)));
                break;
        }
    }

    private static object? PayloadOf(RubyObject value, int others) =>
        value.Attributes.TryGetValue(RubyObject.Payload, out object? payload) && value.Attributes.Count == 1 + others
            ? payload
            : throw new ArgumentException($"A {value.ClassName} of the kind {value.Kind} is stored by its attribute {RubyObject.Payload} alone.");

    private void WriteMembers(SymbolMap<object?> members)
    {
        WriteInteger(members.Count);
        foreach (var (name, value) in members)
        {
            WriteSymbol(name);
            Write(value);
        }
    }

    private void WriteSymbol(Symbol symbol)
    {
        if (!_symbols.TryAdd(symbol, _symbols.Count))
        {
            Write(Tag.SymbolLink, _symbols[symbol]);
            return;
        }

        if (!symbol.IsAscii)
            Write(Tag.WithVariables);

        Write(Tag.Symbol, Encoding.UTF8.GetBytes(symbol.Name));
        if (!symbol.IsAscii)
            WriteMembers(new() { [Encodings.Short] = true });
    }

    private static string TextOf(double number) =>
        double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : double.IsNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";

    private void WriteBignum(BigInteger number)
    {
        byte[] size = BigInteger.Abs(number).ToByteArray(isUnsigned: true);
        _output.Write<byte>([(byte)Tag.Bignum, (byte)(number.Sign < 0 ? '-' : '+')]);
        WriteInteger((size.Length + 1) / 2);
        _output.Write(size);
        _output.Write<byte>(size.Length % 2 == 1 ? [0] : []);
    }

    private void Write(Tag tag) => _output.Write([(byte)tag]);

    private void Write(Tag tag, long number)
    {
        Write(tag);
        WriteInteger(number);
    }

    private void Write(Tag tag, byte[] bytes)
    {
        Write(tag);
        WriteBytes(bytes);
    }

    private void WriteBytes(byte[] bytes)
    {
        WriteInteger(bytes.Length);
        _output.Write(bytes);
    }

    private void WriteInteger(long number)
    {
        if (number is > -124 and < 123)
        {
            _output.Write([(byte)(number + 5 * Math.Sign(number))]);
            return;
        }

        int count = BitOperations.Log2((ulong)(number < 0 ? ~number : number)) / 8 + 1;
        _output.Write([(byte)(count * Math.Sign(number))]);
        for (int i = 0; i < count; i++)
            _output.Write([(byte)(number >> 8 * i)]);
    }
}
