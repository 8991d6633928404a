using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Literals;

/// <summary>Makes the class <c>Sym</c>, with the members that the program asks of it where that name means nothing else.</summary>
internal static class SymGenerator
{
    public const string ClassName = "Sym", FileName = "Sym.Literals.g.cs";

    /// <returns>The literals' names.</returns>
    public static IncrementalValuesProvider<string> Register(IncrementalGeneratorInitializationContext context)
    {
        var uses = context.SyntaxProvider
            .CreateSyntaxProvider(
                static (node, _) => node is IdentifierNameSyntax { Identifier.ValueText: ClassName },
                static (found, cancellation) => SymUse.Of((IdentifierNameSyntax)found.Node, found.SemanticModel, cancellation))
            .Where(static use => use is not null)
            .Collect();
        var aliased = uses
            .Select(static (all, _) => new EquatableArray<string>(all.Select(use => use!.Alias).OfType<string>().Distinct()))
            .Combine(context.CompilationProvider)
            .Select(static (both, cancellation) => new EquatableArray<SymUse>(ThroughAliases(both.Left, both.Right, cancellation)));
        var model = uses.Combine(aliased).SelectMany(static (both, _) =>
        {
            List<SymUse> all = [.. both.Left.OfType<SymUse>(), .. both.Right];
            return all.Exists(use => use is { Member: not null } or { Alias: not null }) ? new[] { SymModel.Of(all) } : [];
        });
        context.RegisterSourceOutput(model, static (output, sym) => output.AddSource(FileName, SymEmitter.Emit(sym)));
        return model.SelectMany(static (sym, _) => sym.Literals);
    }

    // An alias can be any word, so its uses take a search of their own. Only a project that has one pays for it.
    private static IEnumerable<SymUse> ThroughAliases(
        EquatableArray<string> aliases, Compilation compilation, CancellationToken cancellation)
    {
        foreach (SyntaxTree file in aliases.Count == 0 ? [] : compilation.SyntaxTrees)
        {
            SemanticModel? model = null;
            foreach (IdentifierNameSyntax name in file.GetRoot(cancellation).DescendantNodes().OfType<IdentifierNameSyntax>())
            {
                if (!aliases.Contains(name.Identifier.ValueText))
                    continue;

                // The alias's target does not exist yet. A variable of the same name, or another file's alias, would.
                model ??= compilation.GetSemanticModel(file);
                bool isSym = model.GetSymbolInfo(name, cancellation).Symbol is null or IErrorTypeSymbol;
                if (isSym && SymUse.MemberOf(name, model, cancellation) is { } use)
                    yield return use;
            }
        }
    }
}
