using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sets;

internal sealed record SetMember(string Name, string Member);

/// <summary>A closed set, as far as it can be generated.</summary>
/// <param name="Name">The class's name.</param>
/// <param name="Scopes">The declarations that lead to it, from its namespace inward.</param>
/// <param name="Members">Its symbols, without any that were reported.</param>
internal sealed record SetModel(string Name, EquatableArray<string> Scopes, EquatableArray<SetMember> Members)
{
    /// <summary>The nested class of constants.</summary>
    public string NamesClass { get; init; } = "";

    public bool IgnoresCase { get; init; }

    private static readonly string[] Generated = ["All", "Contains", "Parse", "TryParse", "Case", "CaseOf", "SymbolOf", "SymbolStorage"];
    private static readonly string[] Inherited =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    public delegate void Reporter(DiagnosticDescriptor rule, params object[] arguments);

    /// <summary>Reads a declaration. The generator keeps the model, and the analyzer keeps the reports.</summary>
    public static SetModel? Read(INamedTypeSymbol type, AttributeData attribute, Reporter report)
    {
        if (attribute.ConstructorArguments is not [{ Kind: TypedConstantKind.Array } namesArgument])
            return null;

        string?[] names = Strings(namesArgument);
        string?[] chosen = Strings(Option("MemberNames"));
        List<INamedTypeSymbol> nesting = [];
        for (INamedTypeSymbol? scope = type; scope is not null; scope = scope.ContainingType)
            nesting.Insert(0, scope);

        if (Fault(nesting, names, chosen) is { } fault)
        {
            report(Rules.InvalidSet, type.Name, fault);
            return null;
        }

        IEnumerable<string> scopes = nesting.Select(scope => Syntax(scope).Header());
        if (!type.ContainingNamespace.IsGlobalNamespace)
            scopes = scopes.Prepend($"namespace {type.ContainingNamespace.ToDisplayString()}");

        bool ignoresCase = Option("IgnoreCase").Value is true;
        return new(type.Name, new(scopes), new(ReadMembers(type, names, chosen, report))) { IgnoresCase = ignoresCase };

        TypedConstant Option(string name) => attribute.NamedArguments.FirstOrDefault(each => each.Key == name).Value;
    }

    private static string?[] Strings(TypedConstant array) =>
        array is { Kind: TypedConstantKind.Array, IsNull: false } ? [.. array.Values.Select(each => each.Value as string)] : [];

    private static string? Fault(List<INamedTypeSymbol> nesting, string?[] names, string?[] chosen)
    {
        if (nesting.Find(scope => scope.IsFileLocal || !Syntax(scope).IsPartial()) is { } closed)
            return $"'{closed.Name}' must be partial, and not file-local";

        if (Array.Find(Generated, name => name == nesting[^1].Name || Declared(nesting[^1]).Contains(name)) is { } taken)
            return $"the name '{taken}' is needed for a generated member";

        if (chosen.Length > 0 && chosen.Length != names.Length)
            return "MemberNames must have one entry for each symbol";

        string? unusable = Array.Find(chosen, member => member is not null && !MemberName.IsUsable(member));
        return unusable is null ? null : $"{NameRules.Literal(unusable)} is not a C# name";
    }

    private static IEnumerable<SetMember> ReadMembers(INamedTypeSymbol type, string?[] names, string?[] chosen, Reporter report)
    {
        HashSet<string> reserved = [.. Generated, .. Inherited, type.Name, .. type.TypeParameters.Select(parameter => parameter.Name)];
        var owners = Declared(type).Concat(reserved).Distinct().ToDictionary(name => name, _ => "a member of the class");
        HashSet<string> seen = [];
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i] is not { } name || NameRules.Fault(name) is not null)
            {
                report(Rules.InvalidName, names[i] is null ? "it is null" : NameRules.Fault(names[i]!)!);
                continue;
            }

            string derived = MemberName.For(name);
            string member = chosen.ElementAtOrDefault(i) ?? (reserved.Contains(derived) ? $"{derived}Symbol" : derived);
            if (owners.TryGetValue(member, out string? owner) || !seen.Add(name))
            {
                report(Rules.MemberCollision, member, NameRules.Literal(name), owner ?? "an earlier use of that name");
                continue;
            }

            owners[member] = $"that for {NameRules.Literal(name)}";
            yield return new(name, member);
        }
    }

    /// <summary>
    /// <c>Names</c>, unless the set already has or uses something of that name, which must go on compiling.
    /// </summary>
    public string ChooseNamesClass(INamedTypeSymbol type, SemanticModel model, int position)
    {
        string candidate = "Names";
        while (IsTaken(candidate))
            candidate = $"Symbol{candidate}";

        return candidate;

        bool IsTaken(string name) =>
            Members.Any(member => member.Member == name)
            || HasMember(type, name)
            || (Mentions(type, name) && !model.LookupSymbols(position, name: name).IsEmpty);
    }

    private static bool HasMember(INamedTypeSymbol? type, string name) =>
        type is not null && (type.Name == name || !type.GetMembers(name).IsEmpty || HasMember(type.BaseType, name));

    private static bool Mentions(INamedTypeSymbol type, string name) =>
        type.DeclaringSyntaxReferences.Any(part => part.GetSyntax().DescendantTokens().Any(token => token.ValueText == name));

    private static IEnumerable<string> Declared(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => !member.IsInFile(SetEmitter.Suffix)).Select(member => member.Name);

    private static TypeDeclarationSyntax Syntax(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Select(each => each.GetSyntax()).OfType<TypeDeclarationSyntax>().First();
}
