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
            static (attribute, _) => DescribePassedOn((AttributeSyntax)attribute.Node, attribute.SemanticModel));

        var parts = marked.Collect().Combine(passedOn.Collect())
            .SelectMany(static (all, _) => all.Left.Concat(all.Right).Select(outcome => outcome.Part).OfType<SharedPart>().Distinct());
        context.RegisterSourceOutput(parts, static (output, part) => output.AddSource(part.Hint, SharedEmitter.Emit(part)));

        var faults = marked.Select(static (outcome, _) => outcome.Fault).Where(static fault => fault is not null);
        context.RegisterSourceOutput(faults, static (output, fault) => output.ReportDiagnostic(fault!));
    }

    private static bool IsPassedOn(SyntaxNode node) =>
        node is AttributeSyntax { Parent: AttributeListSyntax { Target.Identifier.ValueText: "property", Parent: ParameterSyntax } };

    private static Outcome DescribePassedOn(AttributeSyntax attribute, SemanticModel model) =>
        attribute.IsShared(model) ? Describe(attribute.Parent!.Parent!, model) : new(Part: null, Fault: null);

    // UnsharedPropertyAnalyzer reports the faults. But no analyzer runs once a partial property is left without a body.
    private static Outcome Describe(SyntaxNode target, SemanticModel model) =>
        new(PartOf(target, model), target.AwaitsBody() ? SharedFaults.Of(target, model) : null);

    // The first attribute of a declaration stands for all, so that it is read once.
    private static SharedPart? PartOf(SyntaxNode target, SemanticModel model)
    {
        if (target.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } syntax || model.GetDeclaredSymbol(syntax) is not { } type)
            return null;

        var reader = new SharedReader(syntax, type, model);
        return reader.FirstMarked() == target ? reader.Read() : null;
    }

    private sealed record Outcome(SharedPart? Part, Diagnostic? Fault);
}
