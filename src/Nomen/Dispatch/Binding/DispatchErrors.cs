using System.Reflection;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>The errors of dispatch, in Ruby's words where it has some.</summary>
internal static class DispatchErrors
{
    public static string Describe(object? receiver) => receiver switch
    {
        null => "nil",
        Type type => $"class {type}",
        _ => $"an instance of {receiver.GetType()}",
    };

    public static MissingMethodException Undefined(Symbol name, string receiver, IEnumerable<string> known, bool isPrivate = false) => new(isPrivate
        ? $"private method {name.Inspect()} called for {receiver}."
        : $"undefined method {name.Inspect()} for {receiver}.{(SymbolCopies.Explain(name, []) is [_, ..] copy ? copy : Suggest(name.Name, known))}");

    public static ArgumentException WrongCount(string name, int given, int fewest, int most) =>
        new($"wrong number of arguments (given {given}, expected {fewest}{(most == fewest ? "" : most == int.MaxValue ? "+" : $"..{most}")}) for {Literal(name)}.");

    public static AmbiguousMatchException Ambiguous(MethodGroup group, Overload one, Overload other) =>
        new($"{Literal(group.Name)} of {group.Type} fits both {one} and {other}; pass arguments of one's exact types.");

    public static ArgumentException NoOverload(MethodGroup group, Arguments call)
    {
        int given = call.Positional.Length;
        if (call.Keywords is not null && KeywordFault(group, call) is { } fault)
            return new($"{fault} for {Literal(group.Name)} of {group.Type}.");

        var (fewest, most) = group.Range();
        if (given > most || given < fewest && call.Keywords is null)
            return WrongCount(group.Name, given, fewest, most);

        IEnumerable<string> types = call.Positional.ToArray().Select(TypeOf).Concat(call.Keywords?.Select(entry => $"{entry.Key}: {TypeOf(entry.Value)}") ?? []);
        return NoOverload(group, string.Join(", ", types));

        static string TypeOf(object? value) => value?.GetType().Name ?? "nil";
    }

    public static ArgumentException NoOverload(MethodGroup group, string types) =>
        new($"{Literal(group.Name)} of {group.Type} does not take ({types}); it takes {string.Join(" or ", group.Candidates.Select(each => each.Overload.ToString()).Distinct())}.");

    public static string Suggest(string typed, IEnumerable<string> known) =>
        Spelling.Suggest(Spelling.Nearest(typed, known, name => name) is { } near ? Literal(near) : null);

    /// <summary>What is wrong with the keywords, for the overload that they come nearest to.</summary>
    private static string? KeywordFault(MethodGroup group, Arguments call)
    {
        var (fewestFaults, fault) = (int.MaxValue, default(string));
        foreach (Overload overload in group.Candidates.Select(each => each.Overload))
        {
            List<string> missing = call.MissingKeywords(overload), unknown = call.UnknownKeywords(overload);
            if (call.Positional.Length <= overload.Most && missing.Count + unknown.Count < fewestFaults)
                (fewestFaults, fault) = (missing.Count + unknown.Count, string.Join("; ", new[] { List("missing", missing), List("unknown", unknown) }.OfType<string>()));
        }

        return fault is "" ? null : fault;

        static string? List(string kind, List<string> names) =>
            names.Count == 0 ? null : $"{kind} keyword{(names.Count > 1 ? "s" : "")}: {string.Join(", ", names.Select(Literal))}";
    }

    // Not through a symbol: an error about a name should not intern others.
    private static string Literal(string name)
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Quoting.AppendSymbol(ref text, name);
        return text.ToStringAndRelease();
    }
}
