using Nomen.Text;

namespace Nomen;

/// <summary>
/// Recognises symbols that did not come from the table. Nothing can stop a deep cloner from making one, and without
/// a word about it, the error would read ":paid is not one of [:paid]".
/// </summary>
internal static class SymbolCopies
{
    private const string Cure = "as made by a deep cloner or a serializer with no converter for symbols; a copy equals no symbol.";

    /// <summary>The sentence that ends an error about a symbol that was not found, or nothing if no copy is to blame.</summary>
    public static string Explain(Symbol sought, IEnumerable<Symbol> candidates)
    {
        if (sought.Name is null)
            return $" This symbol is a copy without a name, {Cure}";

        if (IsCopy(sought))
            return $" This {sought.Inspect()} is a copy, {Cure}";

        bool hasCopy = candidates.Any(candidate => candidate.Name == sought.Name && IsCopy(candidate));
        return hasCopy ? $" The {sought.Inspect()} that is there is a copy, {Cure}" : "";
    }

    /// <summary>As <see cref="Explain"/>, but suggests a near name where no copy is to blame.</summary>
    public static string ExplainOrSuggest(Symbol sought, IEnumerable<Symbol> candidates) =>
        Explain(sought, candidates) is [_, ..] copy
            ? copy
            : Spelling.Suggest(Spelling.Nearest(sought.Name, candidates, each => each.Name ?? "")?.Inspect());

    /// <summary>Whether the table has another symbol for its name, or none.</summary>
    public static bool IsCopy(Symbol symbol) => SymbolTable.Shared.Search(symbol.Name) != (object)symbol;
}
