namespace Nomen.Ruby;

/// <summary>Translates between the names of an object's variables in Marshal data and those of its attributes.</summary>
/// <remarks>An attribute has no <c>@</c>. Nor have the variables that Ruby's own classes hide, which the object's origin lists.</remarks>
internal static class VariableNames
{
    /// <summary>Stands among a hash's hidden variables for what Marshal writes as the subclass Hash.</summary>
    public static readonly Symbol ByIdentity = Symbol.Of("compare_by_identity");

    private static readonly Symbol Message = Symbol.Of("mesg"), Backtrace = Symbol.Of("bt");

    public static bool IsInstanceVariable(Symbol name) => name.Kind == SymbolKind.InstanceVariable;

    /// <returns>Null for a variable that is hidden.</returns>
    public static Symbol? WithoutAt(Symbol variable) => variable.Name is ['@', not '@', ..] ? Symbol.Of(variable.Name.AsSpan(1)) : null;

    public static Symbol WithAt(Symbol attribute) => attribute.Name is ['@', ..] ? attribute : Symbol.Of($"@{attribute.Name}");

    public static Symbol For(Symbol attribute, RubyObject owner, RubyOrigin? origin) => attribute.Name switch
    {
        "message" when owner.Kind == RubyObjectKind.Exception => Message,
        "backtrace" when owner.Kind == RubyObjectKind.Exception => Backtrace,
        "excl" or "begin" or "end" when owner.ClassName == "Range" => attribute,
        _ => origin?.Variables?.ContainsKey(attribute) == true ? attribute : WithAt(attribute),
    };

    /// <summary>Gives an object its attributes, if some of its variables are hidden. One with a message is an exception.</summary>
    /// <returns>The hidden variables, or null if two variables would have one name.</returns>
    public static SymbolMap<object?>? Assign(RubyObject target, SymbolMap<object?> variables)
    {
        bool isException = variables.ContainsKey(Message);
        target.Kind = isException ? RubyObjectKind.Exception : RubyObjectKind.Plain;
        target.Attributes.Clear();
        SymbolMap<object?> hidden = [];
        foreach (var (variable, value) in variables)
        {
            Symbol name = NameOf(variable);
            if (!target.Attributes.TryAdd(name, value))
                return null;

            if (name == variable && !IsInstanceVariable(name))
                hidden[name] = value;
        }

        return hidden;

        Symbol NameOf(Symbol variable) => WithoutAt(variable) switch
        {
            null when isException && variable == Message => Symbol.Of("message"),
            null when isException && variable == Backtrace => Symbol.Of("backtrace"),

            // An exception may have both a message and a @message.
            { Name: "message" or "backtrace" } when isException => variable,
            { } bare when !variables.ContainsKey(bare) => bare,
            _ => variable,
        };
    }
}
