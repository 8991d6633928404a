using Microsoft.CodeAnalysis;
using Nomen.Generators.Literals;
using Nomen.Generators.Sets;

namespace Nomen.Generators;

/// <summary>Generates each kind of literal, and one list of all their names.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class SymbolGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var calls = LiteralGenerator.Register(context).Collect();
        var members = SymGenerator.Register(context).Collect();
        var sets = SetGenerator.Register(context).Collect();

        // Sorted and distinct, so that the list is written again only when a name comes or goes.
        var list = calls.Combine(members).Combine(sets).Select(static (all, _) =>
        {
            IEnumerable<string> names = [.. all.Left.Left, .. all.Left.Right, .. all.Right];
            return new EquatableArray<string>(names.Distinct().OrderBy(name => name, StringComparer.Ordinal));
        });
        context.RegisterSourceOutput(list.SelectMany(static (names, _) => names.Count > 0 ? new[] { names } : []), static (output, names) =>
            output.AddSource(LiteralList.FileName, LiteralList.Emit(names)));
    }
}
