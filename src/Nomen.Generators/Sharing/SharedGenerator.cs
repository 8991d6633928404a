using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sharing;

/// <summary>Writes each property that has a <c>[SharedString]</c> attribute.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class SharedGenerator : IIncrementalGenerator
{
    private const string AttributeName = "Nomen.SharedStringAttribute";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var marked = context.SyntaxProvider.ForAttributeWithMetadataName(
            AttributeName,
            static (node, _) => node is BasePropertyDeclarationSyntax or ParameterSyntax,
            static (target, _) => Describe(target.TargetNode, target.SemanticModel));

        // The search above does not find an attribute that a parameter passes on to its property.
        var passedOn = context.SyntaxProvider.CreateSyntaxProvider(
            static (node, _) => IsPassedOn(node),
            static (attribute, _) => Describe(attribute.Node.Parent!.Parent!, attribute.SemanticModel));

        // Every attribute of a type gives the same part.
        var parts = marked.Collect().Combine(passedOn.Collect())
            .SelectMany(static (all, _) => all.Left.Concat(all.Right).Select(outcome => outcome.Part).OfType<SharedPart>().Distinct());
        context.RegisterSourceOutput(parts, static (output, part) => output.AddSource(part.Hint, SharedEmitter.Emit(part)));

        var faults = marked.Select(static (outcome, _) => outcome.Fault).Where(static fault => fault is not null);
        context.RegisterSourceOutput(faults, static (output, fault) => output.ReportDiagnostic(fault!));
    }

    private static bool IsPassedOn(SyntaxNode node) =>
        node is AttributeSyntax { Parent: AttributeListSyntax { Target.Identifier.ValueText: "property", Parent: ParameterSyntax } };

    private static Outcome Describe(SyntaxNode target, SemanticModel model)
    {
        TypeDeclarationSyntax? syntax = target.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        SharedPart? part = syntax is not null && model.GetDeclaredSymbol(syntax) is { } type ? new SharedReader(syntax, type, model).Read() : null;

        // UnsharedPropertyAnalyzer reports the faults. But no analyzer runs once a partial property is left without a body.
        return new(part, target.AwaitsBody() ? SharedFaults.Of(target, model) : null);
    }

    private sealed record Outcome(SharedPart? Part, Diagnostic? Fault);
}
