using Nomen.Text;

namespace Nomen.Ruby;

internal sealed partial class LiteralReader
{
    private static bool EndsPlainNumber(char c) => c is ',' or '}' or ']' or '=' or '\n';

    private object ReadNumber()
    {
        // Most numbers are a few plain digits.
        int length = 0;
        long value = 0;
        for (; length < 18 && char.IsAsciiDigit(Peek(length)); length++)
            value = (value * 10) + (Peek(length) - '0');

        bool isDecimal = length == 1 || (length > 1 && Peek() != '0');
        if (isDecimal && EndsPlainNumber(Peek(length)))
        {
            _at += length;
            return RubyValues.Box(value);
        }

        if (isDecimal && Peek(length) == '.' && TryReadPlainFloat(point: length) is { } number)
            return number;

        return length == 4 && Peek(4) == '-' && TryReadTime(_at) is { } time ? time : ReadAnyNumber();
    }

    private object? TryReadPlainFloat(int point)
    {
        int decimals = Rest[(point + 1)..].IndexOfAnyExceptInRange('0', '9');
        int length = point + 1 + decimals;
        if (decimals <= 0 || length > RubyValues.MaxNumberLength || !EndsPlainNumber(Peek(length)))
            return null;

        object number = rules.Float(Rest[..length]);
        _at += length;
        return number;
    }

    private object ReadAnyNumber()
    {
        int start = _at;
        bool negative = Peek() == '-';
        if (Peek() is '-' or '+')
            _at++;

        if (Peek() is 'I' or 'F' && (Skip("Infinity") || Skip("Float::INFINITY")))
            return negative ? double.NegativeInfinity : double.PositiveInfinity;

        int? prefixed = ReadRadixPrefix();
        int radix = prefixed ?? 10, first = _at;
        SkipDigits(radix);
        bool isFloat = prefixed is null && SkipFractionAndExponent();
        if (_at - start > RubyValues.MaxNumberLength)
            throw Error(RubyValues.NumberTooLong, start);

        ReadOnlySpan<char> digits = source.AsSpan(first.._at);
        bool hasSuffix = Skip("r") | Skip("i");
        if (NameGrammar.IsIdentifierPart(Peek()))
            throw Unexpected(radix == 8 ? "an octal digit, since the number starts with 0" : "the end of the number");

        if (hasSuffix)
            return Opaque(RubyOpaqueKind.Number, start);

        if (digits.Contains('_'))
            digits = digits.ToString().Replace("_", "", StringComparison.Ordinal);

        return isFloat ? rules.Float(negative ? $"-{digits}" : digits) : RubyValues.Integer(digits, radix, negative);
    }

    private int? ReadRadixPrefix()
    {
        if (Peek() != '0')
            return null;

        int? radix = char.ToLowerInvariant(Peek(1)) switch { 'x' => 16, 'b' => 2, 'o' => 8, 'd' => 10, _ => null };
        _at += radix is null ? 0 : 2;
        return radix ?? (Peek(1) is '_' or (>= '0' and <= '9') ? 8 : null);
    }

    private bool SkipFractionAndExponent()
    {
        int start = _at;
        if (Peek() == '.' && char.IsAsciiDigit(Peek(1)))
        {
            _at++;
            SkipDigits(10);
        }

        if (Peek() is 'e' or 'E')
        {
            _at += Peek(1) is '+' or '-' ? 2 : 1;
            SkipDigits(10);
        }

        return _at > start;
    }

    /// <summary>Skips one digit or more, with single underscores between them.</summary>
    private void SkipDigits(int radix)
    {
        do
        {
            if (RubyValues.DigitValue(Peek()) >= radix)
                throw Unexpected("a digit");

            while (RubyValues.DigitValue(Peek()) < radix)
                _at++;
        }
        while (Skip("_"));
    }
}
