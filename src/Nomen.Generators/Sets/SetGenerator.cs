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
            static (target, _) => SetModel.Read((INamedTypeSymbol)target.TargetSymbol, target.Attributes[0], static (_, _) => { }));
        context.RegisterSourceOutput(sets.Where(static set => set is not null), static (output, set) =>
            output.AddSource(HintName.For(set!.Name, string.Join("/", set.Scopes), SetEmitter.Suffix), SetEmitter.Emit(set)));
    }
}
