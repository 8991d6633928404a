using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Nomen.Ruby;

// Lengths, numbers and symbols. No length is believed before it has been checked against what remains.
internal ref partial struct MarshalReader
{
    // So many bytes have about as many digits as a number may have in text.
    private const int MaxBignumBytes = RubyValues.MaxNumberLength * 5 / 12;

    private static RubyFormatException Error(string cause, int offset) => new(cause, offset);

    private readonly RubyFormatException CutOff() => Error("the data ends before its value does; it may have been cut off", _data.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte ReadByte() => (uint)_at < (uint)_data.Length ? _data[_at++] : throw CutOff();

    // A first byte from -4 to 4 counts the bytes that follow. Any other is itself the number, five further from zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadInteger()
    {
        sbyte first = (sbyte)ReadByte();
        return first > 4 ? first - 5 : first < -4 ? first + 5 : ReadWideInteger(first);
    }

    private long ReadWideInteger(int signedCount)
    {
        int bits = 8 * Math.Abs(signedCount);
        long value = signedCount < 0 ? -1L << bits : 0;
        for (int shift = 0; shift < bits; shift += 8)
            value |= (long)ReadByte() << shift;

        return value;
    }

    /// <summary>Reads the number of things that follow, each of which takes at least so many bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadCount(int bytesEach)
    {
        int start = _at;
        long count = ReadInteger();
        return (ulong)(count * bytesEach) <= (ulong)(_data.Length - _at) ? (int)count : throw FalseCount(count, start);
    }

    private static RubyFormatException FalseCount(long count, int start) => count < 0
        ? Error($"this length is negative: {count}", start)
        : Error($"this length, {count}, is more than the data has left; it may have been cut off", start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> ReadBytes(int bytesEach = 1)
    {
        int length = ReadCount(bytesEach) * bytesEach;
        _at += length;
        return _data.Slice(_at - length, length);
    }

    private object ReadBignum()
    {
        int start = _at;
        byte sign = ReadByte();
        if (sign is not ((byte)'+' or (byte)'-'))
            throw Error("a big number must start with its sign", start);

        ReadOnlySpan<byte> bytes = ReadBytes(bytesEach: 2);
        if (bytes.Length > MaxBignumBytes)
            throw Error(RubyValues.NumberTooLong, start);

        var size = new BigInteger(bytes, isUnsigned: true);
        object number = RubyValues.Integer(sign == '-' ? -size : size);
        _expansion.Add(Expansion.LengthOf(number));
        return number;
    }

    private object ReadPlainFloat()
    {
        int start = _at;
        object number = ParseFloat(ReadBytes(), start);
        _objects.Add(new(number, Size: 1));
        return number;
    }

    private double ReadFloat(ref Reading reading)
    {
        int start = _at;
        ReadOnlySpan<byte> text = ReadBytes();
        double number = ParseFloat(text, start);
        if (options.Exact && !Ascii.Equals(text, ScalarText.ForMarshal(number)))
            reading.Noted.Bytes = text.ToArray();

        return number;
    }

    // Ruby 1.8 wrote more of the mantissa after a NUL. The digits before it are enough.
    private static double ParseFloat(ReadOnlySpan<byte> text, int start)
    {
        text = text.IndexOf((byte)0) is >= 0 and int end ? text[..end] : text;
        return text switch
        {
            { Length: > RubyValues.MaxNumberLength } => throw Error(RubyValues.NumberTooLong, start),
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
            _ when text.SequenceEqual("inf"u8) => double.PositiveInfinity,
            _ when text.SequenceEqual("-inf"u8) => double.NegativeInfinity,
            _ => throw Error("this float is not a number", start),
        };
    }

    /// <summary>Reads the name of a class, a member or a variable.</summary>
    private Symbol ReadName()
    {
        int start = _at;
        return (Tag)ReadByte() switch
        {
            Tag.SymbolLink => ReadSymbolLink(),
            Tag.Symbol => ReadSymbol(hasEncoding: false),
            Tag.WithVariables when (Tag)ReadByte() == Tag.Symbol => ReadSymbol(hasEncoding: true),
            _ => throw Error("a symbol was expected here", start),
        };
    }

    private Symbol ReadSymbolLink()
    {
        int start = _at - 1;
        long number = ReadInteger();
        Symbol symbol = ((ulong)number < (ulong)_symbols.Count ? _symbols[(int)number] : null)
            ?? throw Error($"this is a link to symbol {number}, which has not been read", start);
        return symbol.Length <= Expansion.FreeChars || _expansion.TryRepeat(new(symbol, symbol.Length)) ? symbol : throw TooLarge(start);
    }

    private Symbol ReadSymbol(bool hasEncoding)
    {
        // Its number is taken before those of the symbols in its encoding.
        int start = _at - 1, number = _symbols.Count;
        _symbols.Add(null);
        ReadOnlySpan<byte> bytes = ReadBytes();
        string? encoding = null;
        if (hasEncoding)
            ReadVariables(ReadCount(bytesEach: 2), out encoding);

        if (options.Exact && encoding != Encodings.Utf8 && !Encodings.IsPlainAscii(bytes, encoding))
            throw Error($"this Symbol is in {encoding ?? Encodings.Binary}, and would become another in UTF-8", start);

        if (encoding is not (Encodings.Utf8 or null))
            bytes = Encodings.Decode(bytes, encoding) is { } name ? Encoding.UTF8.GetBytes(name) : [0xFF];

        _expansion.Add(Math.Min(bytes.Length, Expansion.FreeChars));
        return _symbols[number] = Symbol.TryParse(bytes, null, out Symbol? symbol)
            ? symbol
            : throw Error($"this symbol's name is not Unicode text of at most {SymbolTable.MaxNameLength} characters", start);
    }
}
