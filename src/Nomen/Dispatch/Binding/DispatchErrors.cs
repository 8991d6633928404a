using System.Reflection;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>The errors of dispatch, in Ruby's words where it has some.</summary>
internal static class DispatchErrors
{
    private const string Unreachable = "a ref, out, pointer or span in its signature, or a type argument that no argument tells";

    public static string Describe(object? receiver) => receiver switch
    {
        null => "nil",
        Type type => $"class {TypeNames.Full(type)}",
        _ => $"an instance of {TypeNames.Full(receiver.GetType())}",
    };

    public static MissingMethodException Undefined(Symbol name, string receiver, IEnumerable<string> known, Obstacle obstacle = Obstacle.None) => new(obstacle switch
    {
        Obstacle.Private => $"private method {name.Inspect()} called for {receiver}.",
        Obstacle.Signature => $"method {name.Inspect()} exists for {receiver}, but cannot be called by name: it has {Unreachable}.",
        _ => $"undefined method {name.Inspect()} for {receiver}.{(SymbolCopies.Explain(name, []) is [_, ..] copy ? copy : Suggest(name.Name, known))}",
    });

    public static ArgumentException WrongCount(string name, int given, int fewest, int most, string note = "") =>
        new($"wrong number of arguments (given {given}, expected {fewest}{(most == fewest ? "" : most == int.MaxValue ? "+" : $"..{most}")}) for {Literal(name)}.{note}");

    public static AmbiguousMatchException Ambiguous(MethodGroup group, Overload one, Overload other) =>
        new($"{NameOf(group)} fits both {one} and {other}; pass arguments of one's exact types.");

    public static ArgumentException NoOverload(MethodGroup group, ReadOnlySpan<object?> values, string[] keywords)
    {
        var call = CallShape.Of(values, keywords);
        if (keywords.Length > 0 && KeywordFault(group, call) is { } fault)
            return new($"{fault} for {NameOf(group)}.");

        var (fewest, most) = group.Range();
        if (call.Positional > most || call.Types.Length < fewest)
            return WrongCount(group.Name, call.Positional, fewest, most, NoteOnOthers(group));

        IEnumerable<string> types = call.Types.Select((type, i) =>
            $"{(i < call.Positional ? "" : $"{keywords[i - call.Positional]}: ")}{(type is null ? "nil" : TypeNames.Short(type))}");
        return NoOverload(group, string.Join(", ", types), SuggestMember(group, values.ToArray().OfType<Symbol>()));
    }

    public static ArgumentException NoOverload(MethodGroup group, string types, string hint = "") =>
        new($"{NameOf(group)} does not take ({types}); "
            + $"it takes {string.Join(" or ", Overloads(group).Select(each => each.ToString()).Distinct())}.{hint}{NoteOnOthers(group)}");

    public static string Suggest(string typed, IEnumerable<string> known) =>
        Spelling.Suggest(Spelling.Nearest(typed, known, name => name) is { } near ? Literal(near) : null);

    private static IEnumerable<Overload> Overloads(MethodGroup group) => group.Candidates.Select(each => each.Overload);

    private static string NameOf(MethodGroup group) => $"{Literal(group.Name)} of {TypeNames.Full(group.Type)}";

    private static string NoteOnOthers(MethodGroup group) => group.HasUnreachable ? $" Another overload cannot be called by name: it has {Unreachable}." : "";

    /// <summary>For a symbol that no enum among the parameters has as a member, the nearest that one has.</summary>
    private static string SuggestMember(MethodGroup group, IEnumerable<Symbol> symbols)
    {
        string[] members = [.. Overloads(group).SelectMany(each => each.Parameters).Select(each => Nullable.GetUnderlyingType(each.Type) ?? each.Type)
            .Where(type => type is { IsEnum: true, ContainsGenericParameters: false }).Distinct().SelectMany(type => EnumNames.Of(type).Members.Keys)];
        return symbols.Where(symbol => !members.Contains(symbol.Name)).Select(symbol => Suggest(symbol.Name, members)).FirstOrDefault(hint => hint is not "", "");
    }

    /// <summary>What is wrong with the keywords, for the overload that they come nearest to.</summary>
    private static string? KeywordFault(MethodGroup group, CallShape call)
    {
        var (missing, unknown) = Overloads(group).Where(overload => call.Positional <= overload.Most).Select(overload =>
        {
            int PlaceOf(string keyword) => Parameter.IndexOf(overload.Parameters, keyword);
            IEnumerable<int> open = Enumerable.Range(0, overload.Fewest).Skip(call.Positional).Except(call.Keywords.Select(PlaceOf));
            return (
                Missing: open.Select(place => overload.Parameters[place].Keyword).ToList(),
                Unknown: call.Keywords.Where(keyword => PlaceOf(keyword) < call.Positional).ToList());
        }).DefaultIfEmpty((Missing: [], Unknown: [])).MinBy(fault => fault.Missing.Count + fault.Unknown.Count);
        return missing.Count + unknown.Count == 0 ? null : string.Join("; ", new[] { List("missing", missing), List("unknown", unknown) }.OfType<string>());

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
