using Nomen.Text;

namespace Nomen.Ruby;

// Before 3.4, Ruby printed "=>" straight after a symbol key, and could not always read that back: {:x==>1}, {:<=>1}.
// So a symbol here never takes the "=" of an arrow.
internal sealed partial class LiteralReader
{
    private Symbol ReadSymbol(bool isKey)
    {
        int start = _at++;
        if (Peek() is '"' or '\'')
            return Intern(ReadQuoted(start, "symbol"), start);

        int length = NameGrammar.IdentifierLength(Rest);
        if (length > 0)
            length += Peek(length) is '?' or '!' || (Peek(length) == '=' && Peek(length + 1) != '>') ? 1 : 0;
        else
            length = Peek() is '@' or '$' ? NameGrammar.VariableLength(Rest) : OperatorLength(isKey);

        if (length == 0)
        {
            throw AtEnd
                ? CutOff("symbol", start)
                : Error("this is not a name that a symbol can have without quotes; write :\"...\"", start);
        }

        Symbol symbol = Intern(Rest[..length], start);
        _at += length;

        // :!@ and :~@ are other spellings of :! and :~.
        if (Peek() == '@' && symbol.Name is "!" or "~")
            _at++;

        return symbol;
    }

    private int OperatorLength(bool isKey)
    {
        for (int length = Math.Min(3, Rest.Length); length > 0; length--)
        {
            ReadOnlySpan<char> name = Rest[..length], after = Rest[length..];
            bool takesArrow = (name[^1] == '=' && after is ['>', ..]) || (isKey && name is "<=>" && !after.TrimStart().StartsWith("=>"));
            if (!takesArrow && NameGrammar.IsOperator(name))
                return length;
        }

        return 0;
    }

    private Symbol Intern(object? text, int start) =>
        text is string name ? Intern(name.AsSpan(), start) : throw Error("a symbol's name must be valid UTF-8", start);

    private Symbol Intern(ReadOnlySpan<char> name, int start) => Symbol.TryParse(name, null, out Symbol? symbol)
        ? symbol
        : throw Error($"this symbol's name is longer than the limit of {SymbolTable.MaxNameLength}", start);
}
