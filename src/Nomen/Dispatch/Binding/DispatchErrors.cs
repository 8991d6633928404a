using System.Reflection;
using Nomen.Dispatch.Overloads;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>The errors of dispatch, in Ruby's words where it has some.</summary>
internal static class DispatchErrors
{
    private const string Unreachable = "a ref, out, pointer or span in its signature, or a type argument that no argument tells";

    public static MissingMethodException Undefined(
        Symbol name, string receiver, IEnumerable<string> known, Obstacle obstacle = Obstacle.None) => new(obstacle switch
        {
            Obstacle.Private => $"private method {name.Inspect()} called for {receiver}.",
            Obstacle.Signature => $"method {name.Inspect()} exists for {receiver}, but cannot be called by name: it has {Unreachable}.",
            _ => $"undefined method {name.Inspect()} for {receiver}.{HintFor(name, known)}",
        });

    public static ArgumentException WrongCount(string name, int given, int fewest, int most, string note = "")
    {
        string expected = most switch
        {
            int.MaxValue => $"{fewest}+",
            _ when most == fewest => $"{fewest}",
            _ => $"{fewest}..{most}",
        };
        return new($"wrong number of arguments (given {given}, expected {expected}) for {Literal(name)}.{note}");
    }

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

        IEnumerable<string> labels = Enumerable.Repeat("", call.Positional).Concat(keywords.Select(keyword => $"{keyword}: "));
        IEnumerable<string> types = call.Types.Select(type => type is null ? "nil" : TypeNames.Short(type));
        string given = string.Join(", ", labels.Zip(types, (label, type) => label + type));
        return NoOverload(group, given, SuggestMember(group, values.ToArray().OfType<Symbol>()));
    }

    public static ArgumentException NoOverload(MethodGroup group, string types, string hint = "")
    {
        string signatures = string.Join(" or ", OverloadsOf(group).Select(each => each.ToString()).Distinct());
        return new($"{NameOf(group)} does not take ({types}); it takes {signatures}.{hint}{NoteOnOthers(group)}");
    }

    public static string Suggest(string typed, IEnumerable<string> known) =>
        Spelling.Suggest(Spelling.Nearest(typed, known, name => name) is { } near ? Literal(near) : null);

    private static string HintFor(Symbol name, IEnumerable<string> known) =>
        SymbolCopies.Explain(name, []) is [_, ..] explanation ? explanation : Suggest(name.Name, known);

    private static IEnumerable<Overload> OverloadsOf(MethodGroup group) => group.Candidates.Select(each => each.Overload);

    private static string NameOf(MethodGroup group) => $"{Literal(group.Name)} of {TypeNames.Full(group.Type)}";

    private static string NoteOnOthers(MethodGroup group) =>
        group.HasUnreachable ? $" Another overload cannot be called by name: it has {Unreachable}." : "";

    /// <summary>For a symbol that no enum among the parameters has as a member, the nearest that one has.</summary>
    private static string SuggestMember(MethodGroup group, IEnumerable<Symbol> symbols)
    {
        IEnumerable<Overload> overloads = OverloadsOf(group);
        IEnumerable<Type> enums =
            from overload in overloads
            from parameter in overload.Parameters
            let type = Nullable.GetUnderlyingType(parameter.Type) ?? parameter.Type
            where type is { IsEnum: true, ContainsGenericParameters: false }
            select type;
        string[] members = [.. enums.Distinct().SelectMany(type => EnumNames.Of(type).Members.Keys)];
        IEnumerable<Symbol> strangers = symbols.Where(symbol => !members.Contains(symbol.Name));
        return strangers.Select(symbol => Suggest(symbol.Name, members)).FirstOrDefault(hint => hint is not "", "");
    }

    /// <summary>What is wrong with the keywords, for the overload that they come nearest to.</summary>
    private static string? KeywordFault(MethodGroup group, CallShape call)
    {
        Overload[] roomy = [.. OverloadsOf(group).Where(overload => call.Positional <= overload.Most)];
        if (roomy.Length == 0)
            return null;

        var (missing, unknown) = roomy.Select(overload => Mismatch(overload, call)).MinBy(each => each.Missing.Count + each.Unknown.Count);
        string[] faults = [.. List("missing", missing), .. List("unknown", unknown)];
        return faults.Length == 0 ? null : string.Join("; ", faults);

        static string[] List(string kind, List<string> names) => names switch
        {
            [] => [],
            [var only] => [$"{kind} keyword: {Literal(only)}"],
            _ => [$"{kind} keywords: {string.Join(", ", names.Select(Literal))}"],
        };
    }

    private static (List<string> Missing, List<string> Unknown) Mismatch(Overload overload, CallShape call)
    {
        int PlaceOf(string keyword) => Parameter.IndexOf(overload.Parameters, keyword);
        IEnumerable<int> unfilled = Enumerable.Range(0, overload.Fewest).Skip(call.Positional).Except(call.Keywords.Select(PlaceOf));
        return (
            Missing: [.. unfilled.Select(place => overload.Parameters[place].Keyword)],
            Unknown: [.. call.Keywords.Where(keyword => PlaceOf(keyword) < call.Positional)]);
    }

    // Not through a symbol: an error about a name should not intern others.
    private static string Literal(string name)
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Quoting.AppendSymbol(ref text, name);
        return text.ToStringAndRelease();
    }
}
