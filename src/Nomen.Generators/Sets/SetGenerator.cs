using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sets;

/// <summary>Completes each class that has a <c>[Symbols]</c> attribute.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class SetGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var sets = context.SyntaxProvider.ForAttributeWithMetadataName(
            KnownApi.SymbolsAttribute,
            static (node, _) => node is TypeDeclarationSyntax,
            static (target, _) => Describe(target));
        context.RegisterSourceOutput(sets.Where(static set => set is not null), static (output, set) =>
            output.AddSource(HintName.For(set!.Name, string.Join("/", set.Scopes), SetEmitter.Suffix), SetEmitter.Emit(set)));
    }

    private static SetModel? Describe(GeneratorAttributeSyntaxContext target)
    {
        var type = (INamedTypeSymbol)target.TargetSymbol;
        if (SetModel.Read(type, target.Attributes[0], static (_, _) => { }) is not { } set)
            return null;

        int inside = target.TargetNode.Span.End - 1;
        return set with { NamesClass = set.ChooseNamesClass(type, target.SemanticModel, inside) };
    }
}
