using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sets;

/// <summary>Completes each class that has a <c>[Symbols]</c> attribute.</summary>
internal static class SetGenerator
{
    /// <returns>The literals' names.</returns>
    public static IncrementalValuesProvider<string> Register(IncrementalGeneratorInitializationContext context)
    {
        var sets = context.SyntaxProvider.ForAttributeWithMetadataName(
            KnownApi.SymbolsAttribute,
            static (node, _) => node is TypeDeclarationSyntax,
            static (target, _) => Describe(target));
        context.RegisterSourceOutput(sets, static (output, outcome) =>
        {
            foreach (Diagnostic fault in outcome.Faults)
                output.ReportDiagnostic(fault);

            if (outcome.Set is { } set)
                output.AddSource(HintName.For(set.Name, string.Join("/", set.Scopes), SetEmitter.Suffix), SetEmitter.Emit(set));
        });
        return sets.SelectMany(static (outcome, _) => outcome.Set?.Members.Select(member => member.Name) ?? []);
    }

    private static Outcome Describe(GeneratorAttributeSyntaxContext target)
    {
        var (type, attribute) = ((INamedTypeSymbol)target.TargetSymbol, target.Attributes[0]);
        List<Diagnostic> faults = [];
        SetModel? set = SetModel.Read(type, attribute, (rule, arguments) =>
            faults.Add(Diagnostic.Create(rule, attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation(), arguments)));

        // InvalidSetAnalyzer reports the faults. But no analyzer runs once a declaration has an error, as one that names the set's Case will.
        if (faults.Count > 0 && !target.SemanticModel.Compilation.GetDeclarationDiagnostics().Any(each => Mentions(each, type)))
            faults.Clear();

        int inside = target.TargetNode.Span.End - 1;
        return new(set is null ? null : set with { NamesClass = set.ChooseNamesClass(type, target.SemanticModel, inside) }, new(faults));
    }

    private static bool Mentions(Diagnostic diagnostic, INamedTypeSymbol set) =>
        diagnostic.Severity == DiagnosticSeverity.Error && diagnostic.GetMessage(CultureInfo.InvariantCulture).Contains(set.Name);

    private sealed record Outcome(SetModel? Set, EquatableArray<Diagnostic> Faults);
}
