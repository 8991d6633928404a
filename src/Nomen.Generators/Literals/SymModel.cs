namespace Nomen.Generators.Literals;

/// <summary>An overload of <c>Sym.Hash</c> or <c>Sym.Keywords</c>.</summary>
/// <param name="Method">Which of the two.</param>
/// <param name="Keys">Its parameters.</param>
/// <param name="Reordered">The calls that have these keys in another order. Overloads cannot tell that, so they are intercepted.</param>
internal sealed record SymForm(string Method, EquatableArray<string> Keys, EquatableArray<SymUse> Reordered);

/// <summary>What the class <c>Sym</c> must have.</summary>
/// <param name="IsGlobal">False if it goes into the namespace Nomen, so as not to hide a type that the program imports.</param>
/// <param name="Literals">The names.</param>
/// <param name="Forms">The overloads.</param>
internal sealed record SymModel(bool IsGlobal, EquatableArray<string> Literals, EquatableArray<SymForm> Forms)
{
    /// <summary>Whether the program writes <c>Nomen.Sym</c>.</summary>
    public bool IsQualified { get; init; }

    public static SymModel Of(List<SymUse> uses)
    {
        IEnumerable<string> literals =
            uses.Where(use => use.Member is not null).SelectMany(use => use.Keys ?? new([use.Member!])).Distinct();
        IEnumerable<SymForm> forms =
            from use in uses
            where use.Keys is not null
            group use by $"{use.Member} {string.Join(" ", use.Keys.OrderBy(key => key, StringComparer.Ordinal))}" into calls
            let keys = OrderOf(calls)
            let reordered = calls.Where(call => call.Attribute is not null && !keys.Equals(call.Keys))
            select new SymForm(calls.First().Member!, keys, new(reordered));
        return new(IsGlobal: !uses.Exists(use => use.IsOwnType), new(literals.OrderBy(name => name, StringComparer.Ordinal)), new(forms))
        {
            IsQualified = uses.Exists(use => use.IsQualified),
        };
    }

    // A call that cannot be intercepted has its way.
    private static EquatableArray<string> OrderOf(IEnumerable<SymUse> calls) => calls
        .OrderBy(call => call.Attribute is not null)
        .ThenBy(call => string.Join(" ", call.Keys!), StringComparer.Ordinal)
        .First().Keys!;
}
