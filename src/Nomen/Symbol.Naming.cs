using Nomen.Text;

namespace Nomen;

// What metaprogramming asks of a name, and the other names that it derives from one.
public sealed partial class Symbol
{
    /// <summary>What the name would be in Ruby source.</summary>
    public SymbolKind Kind => NameGrammar.KindOf(Name);

    /// <summary>Whether Ruby's <c>def</c> takes this name. Any symbol can name a method that is reached through <c>send</c>.</summary>
    public bool IsMethodName =>
        Kind is not (SymbolKind.Other or SymbolKind.InstanceVariable or SymbolKind.ClassVariable or SymbolKind.GlobalVariable);

    /// <summary>Makes a snake_case name of free text, dropping punctuation: "User Name" gives <c>:user_name</c>.</summary>
    /// <exception cref="ArgumentException">The text has no letter or digit, or the result is too long.</exception>
    public static Symbol FromText(string text)
    {
        var name = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        return NameStyles.AppendWords(ref name, CodePoints.Whole(text), NameStyle.Snake)
            ? Intern(ref name)
            : throw new ArgumentException("The text has no letter or digit to make a name of.", nameof(text));
    }

    /// <summary>The name without sigil or suffix: <c>:name=</c>, <c>:name?</c> and <c>:@name</c> give <c>:name</c>.</summary>
    /// <returns>This symbol, if it has neither.</returns>
    public Symbol ToBaseName() => Of(BaseName);

    /// <summary>The setter for the base name: <c>:name=</c>. For <c>:[]</c> it is <c>:[]=</c>.</summary>
    /// <exception cref="InvalidOperationException">The base name is not an identifier.</exception>
    public Symbol ToSetter() => Name is "[]" or "[]=" ? Of("[]=") : Derive("", "=");

    /// <summary>The predicate for the base name: <c>:name?</c>.</summary>
    /// <exception cref="InvalidOperationException">The base name is not an identifier.</exception>
    public Symbol ToPredicate() => Derive("", "?");

    /// <summary>The instance variable for the base name: <c>:@name</c>.</summary>
    /// <exception cref="InvalidOperationException">The base name is not an identifier.</exception>
    public Symbol ToInstanceVariable() => Derive("@", "");

    /// <summary>The name in snake_case: <c>:HTTPServer</c> gives <c>:http_server</c>. Sigils and suffixes stay.</summary>
    public Symbol ToSnakeCase() => Restyle(NameStyle.Snake);

    /// <summary>The name in camelCase: <c>:user_name</c> gives <c>:userName</c>. Sigils and suffixes stay.</summary>
    public Symbol ToCamelCase() => Restyle(NameStyle.Camel);

    /// <summary>The name in PascalCase: <c>:user_name</c> gives <c>:UserName</c>. Sigils and suffixes stay.</summary>
    public Symbol ToPascalCase() => Restyle(NameStyle.Pascal);

    private ReadOnlySpan<char> BaseName => Kind switch
    {
        SymbolKind.Setter or SymbolKind.Predicate or SymbolKind.Bang => Name.AsSpan()[..^1],
        SymbolKind.InstanceVariable or SymbolKind.ClassVariable => Name.AsSpan().TrimStart('@'),
        SymbolKind.GlobalVariable when NameGrammar.IdentifierLength(Name.AsSpan(1)) > 0 => Name.AsSpan(1),
        SymbolKind.Operator when Name == "[]=" => "[]",
        _ => Name,
    };

    private Symbol Derive(string prefix, string suffix) => NameGrammar.KindOf(BaseName) is SymbolKind.Local or SymbolKind.Constant
        ? Of($"{prefix}{BaseName}{suffix}")
        : throw new InvalidOperationException($"{Inspect()} is not an identifier, so it has no form like :{prefix}name{suffix}.");

    private Symbol Restyle(NameStyle style)
    {
        var name = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        NameStyles.Restyle(ref name, Name, style);
        return Intern(ref name);
    }
}
