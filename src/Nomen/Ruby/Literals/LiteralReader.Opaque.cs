using System.Text.RegularExpressions;
using Nomen.Text;

namespace Nomen.Ruby;

// What programs print beyond plain data: ranges, constants, regexps, times, rationals. Only the extent is read.
internal sealed partial class LiteralReader
{
    // Ruby's own form, and those of Rails, which adds a weekday or a zone's name.
    [GeneratedRegex("""
        \G (?: [0-9]{4}-[0-9]{2}-[0-9]{2} | [A-Z][a-z]{2},\ [0-9]{2}\ [A-Z][a-z]{2}\ [0-9]{4} )
        (?: [ T][0-9]{2}:[0-9]{2}:[0-9]{2} (?: \.[0-9]+ | \ [0-9]+/[0-9]+ )? (?: \ ?[A-Z]{1,5} | \ [-+][0-9]{2,4}(?=\ [-+]) )?
            (?: \ ?[-+][0-9]{2}:?[0-9]{2}(?:[0-9]{2})? )? )?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Time { get; }

    [GeneratedRegex("""
        \G \( (?: -?[0-9]+/[0-9]+
                | -?(?> [0-9.]+(?:e[-+][0-9]+)? | Infinity | NaN | \(-?[0-9]+/[0-9]+\) )         # the real part
                  [-+] (?> [0-9.]+(?:e[-+][0-9]+)? | Infinity | NaN | \([0-9]+/[0-9]+\) ) \*?i   # and the imaginary
                ) \)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RationalOrComplex { get; }

    // Rails prints a model's class with its columns: User(id: integer, name: string).
    [GeneratedRegex(@"\G\((?>\w+: \w+(?:, \w+: \w+)*)\)")]
    private static partial Regex Columns { get; }

    private RubyOpaque Opaque(RubyOpaqueKind kind, int start) => new(kind, source[start.._at]);

    private bool SkipMatch(Regex pattern, int start)
    {
        var matches = pattern.EnumerateMatches(source, start);
        if (!matches.MoveNext())
            return false;

        _at = start + matches.Current.Length;
        return true;
    }

    private object? TryReadTime(int start) =>
        SkipMatch(Time, start) ? ScalarText.ReadTime(source[start.._at]) ?? Opaque(RubyOpaqueKind.Time, start) : null;

    private object? ReadAfterDot(object? value, int start)
    {
        if (Skip(".freeze"))
            return value;

        if (!Skip("...") && !Skip(".."))
            throw Rest is "." ? CutOff("value", start) : Error("this is a method call, and only literals are read", _at);

        if (!AtEnd && !IsSpace(Peek()) && Peek() is not (',' or ')' or ']' or '}' or '='))
            ReadOperand(isKey: false);
        else if (source[start] == '.')
            throw Unexpected("the end of the range");

        return Opaque(RubyOpaqueKind.Range, start);
    }

    private object? ReadParenthesized()
    {
        int start = _at;
        if (SkipMatch(RationalOrComplex, start))
            return Opaque(RubyOpaqueKind.Number, start);

        Open();
        if (!HasElement(')', "parenthesis", start))
            return null;

        object? value = ReadValue();
        return HasElement(')', "parenthesis", start) ? throw Unexpected("')'") : value;
    }

    private object ReadConstant(int start)
    {
        if (Peek() == ',' && TryReadTime(start) is { } time)
            return time;

        while (Rest is [':', ':', .. var rest] && NameGrammar.StartsWithCapital(rest))
            _at += 2 + NameGrammar.IdentifierLength(rest);

        ReadOnlySpan<char> name = source.AsSpan(start.._at);
        if (name is "NaN" or "Float::NAN" or "Infinity" or "Float::INFINITY")
            return name[^1] is 'N' ? double.NaN : double.PositiveInfinity;

        if (Peek() == '(')
            SkipMatch(Columns, _at);

        // Ruby 4.0 prints a set as Set[1, 2].
        if (Peek() != '[' || !name.EndsWith("Set"))
            return Opaque(RubyOpaqueKind.Constant, start);

        ReadArray();
        return Opaque(RubyOpaqueKind.Dump, start);
    }

    private RubyOpaque ReadRegexp(int start, char opener)
    {
        var quotes = new Quotes(opener, Expands: false, "regexp", start);
        _at++;
        for (int nesting = 0; !IsAtCloser(quotes, ref nesting);)
            _at += Peek() == '\\' ? 2 : 1;

        do
            _at++;
        while (Peek() is 'm' or 'i' or 'x' or 'o' or 'n' or 'e' or 's' or 'u');

        return Opaque(RubyOpaqueKind.Regexp, start);
    }
}
