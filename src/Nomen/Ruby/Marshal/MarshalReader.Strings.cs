using System.Text;
using System.Text.Unicode;

namespace Nomen.Ruby;

// Strings, and the variables that follow a value. The first of those is a string's encoding.
internal ref partial struct MarshalReader
{
    private static readonly SymbolMap<object?> NoVariables = [];

    /// <summary>Reads the commonest value in one step: a string whose only variable says that it is UTF-8 or ASCII.</summary>
    private string? TryReadPlainString()
    {
        int start = _at;
        if ((Tag)ReadByte() == Tag.String)
        {
            ReadOnlySpan<byte> bytes = ReadBytes();
            bool hasOnlyEncoding = ReadInteger() == 1 && (Tag)ReadByte() == Tag.SymbolLink && ReadSymbolLink() == Encodings.Short;
            if (hasOnlyEncoding && PlainText((Tag)ReadByte(), bytes) is { } text)
            {
                _expansion.Add(bytes.Length);
                _objects.Add(new(text, bytes.Length));
                return text;
            }
        }

        _at = start;
        return null;
    }

    private readonly string? PlainText(Tag isUtf8, ReadOnlySpan<byte> bytes)
    {
        bool needsOrigin = options.Exact && (isUtf8 == Tag.False || bytes.IsEmpty);
        if (needsOrigin || isUtf8 is not (Tag.True or Tag.False))
            return null;

        // Latin-1 only widens the bytes, where UTF-8 would count them first.
        if (Ascii.IsValid(bytes))
            return Encoding.Latin1.GetString(bytes);

        return isUtf8 == Tag.True && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }

    private object ReadString(ref Reading reading)
    {
        ReadOnlySpan<byte> bytes = ReadBytes();
        _expansion.Add(bytes.Length);
        int count = reading.HasVariables ? ReadCount(bytesEach: 2) : 0;
        reading.HasVariables = false;

        // The other variables may refer back to the string, so it is made before them.
        string? encoding = TryReadEncoding(ref count);
        bool needsIdentity = options.Exact || count > 0 || reading.Origin is not null;
        object value = Decode(bytes, encoding, needsIdentity);
        if (count > 0)
        {
            Announce(reading, value);
            reading.Noted.Variables = ReadVariables(count, out string? late);
            if (late is not null)
                (encoding, value) = (late, Decode(bytes, late, needsIdentity));
        }

        // To Ruby, ASCII is the same text with an encoding or without.
        bool isImplied = value is string ? encoding == Encodings.Utf8 : encoding is null;
        bool isAsGood = !needsIdentity && (bytes.IsEmpty || (encoding is null or Encodings.UsAscii && Ascii.IsValid(bytes)));
        if (isImplied || isAsGood)
            return value;

        reading.Noted.Encoding = encoding ?? Encodings.Binary;
        if (value is string && !Encodings.IsReadAsUtf8(encoding))
            reading.Noted.Bytes = bytes.ToArray();

        return value;
    }

    private static object Decode(ReadOnlySpan<byte> bytes, string? encoding, bool needsIdentity) => Encodings.Decode(bytes, encoding) switch
    {
        null => needsIdentity && bytes.IsEmpty ? RubyOrigin.Distinct("") : bytes.ToArray(),
        "" when needsIdentity || !bytes.IsEmpty => RubyOrigin.Distinct(""),
        var text => text,
    };

    private string? TryReadEncoding(ref int count)
    {
        if (count == 0 || !NextIsEncoding())
            return null;

        count--;
        ReadVariables(1, out string? encoding);
        return encoding;
    }

    private readonly bool NextIsEncoding()
    {
        MarshalReader probe = this;
        return (Tag)probe.ReadByte() switch
        {
            Tag.SymbolLink => probe.ReadSymbolLink() is var name && (name == Encodings.Short || name == Encodings.Named),
            Tag.Symbol => probe.ReadBytes() is var name && (name.SequenceEqual("E"u8) || name.SequenceEqual("encoding"u8)),
            _ => false,
        };
    }

    private void ReadTrailingVariables(ref Reading reading)
    {
        if (!reading.HasVariables)
            return;

        reading.HasVariables = false;
        SymbolMap<object?>? variables = ReadVariables(ReadCount(bytesEach: 2), out string? encoding);
        (reading.Noted.Variables, reading.Noted.Encoding) = (variables, encoding);
    }

    /// <returns>Null if there is nothing but an encoding.</returns>
    private SymbolMap<object?>? ReadVariables(int count, out string? encoding)
    {
        // They are a level of their own only for the stack's sake, so a string may stand at the deepest level of data.
        if (++_variableDepth > RubyValues.MaxDepth / 8)
            throw Error("the instance variables of strings and collections nest deeper here than the limit of 64", _at);

        SymbolMap<object?>? variables = null;
        for (encoding = null; count > 0; count--)
        {
            var (name, value) = (ReadName(), ReadValue());
            if (Encodings.NameIn(name, value) is { } named)
                encoding = named;
            else
                (variables ??= [])[name] = value;
        }

        _variableDepth--;
        return variables;
    }
}
