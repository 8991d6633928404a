using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Compares the keys that one method uses on each of its hashes.</summary>
internal static class KeyMistakes
{
    // A method is searched when its first key is met, so other code costs only a look at a type.
    private static readonly ConditionalWeakTable<IOperation, Dictionary<IOperation, KeyUse>> ByMethod = new();

    /// <summary>The filling that shows a key to be of the wrong kind, if one does.</summary>
    public static KeyUse? Against(KeyUse use) =>
        ByMethod.GetValue(use.Key.Root(), MistakesIn).TryGetValue(use.Key, out KeyUse? first) ? first : null;

    private static Dictionary<IOperation, KeyUse> MistakesIn(IOperation method)
    {
        List<IOperation> operations = [.. method.Descendants()];
        IEnumerable<KeyUse> uses = operations.SelectMany(KeyUse.AllOf);
        Dictionary<IOperation, KeyUse> mistakes = [];
        foreach (var sameName in uses.GroupBy(use => (use.Hash, use.Name, AssignmentsBefore(use, operations))))
        {
            if (sameName.FirstOrDefault(use => use.Role == KeyRole.Fills) is not { } first)
                continue;

            // A value that is first taken from the other kind of key is being moved, in a hash that was filled elsewhere.
            KeyUse[] others = [.. sameName.Where(use => use.IsSymbol != first.IsSymbol)];
            if (others.Any(use => use.Role == KeyRole.Reads && use.Key.Syntax.SpanStart < first.End))
                continue;

            // Where both kinds are filled, the second filling is the mistake, and reading it back is not another.
            bool fillsBoth = others.Any(use => use.Role == KeyRole.Fills);
            foreach (KeyUse use in others.Where(use => (use.Role == KeyRole.Fills) == fillsBoth))
                mistakes[use.Key] = first;
        }

        return mistakes;
    }

    // Each assignment may put another hash in the variable. An initializer fills the one that is about to be assigned.
    private static int AssignmentsBefore(KeyUse use, List<IOperation> operations) => operations.Count(each =>
    {
        if (!each.IsWritten() || each is IInstanceReferenceOperation || !Equals(KeyUse.HolderOf(each), use.Hash))
            return false;

        int takesEffect = use.IsInInitializer ? each.Syntax.SpanStart : each.Parent!.Syntax.Span.End;
        return takesEffect <= use.Key.Syntax.SpanStart;
    });
}
