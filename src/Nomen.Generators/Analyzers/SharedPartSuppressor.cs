using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Nomen.Generators.Sharing;

namespace Nomen.Generators.Analyzers;

/// <summary>Removes two warnings that the generated part of a type with shared strings causes, and that do not hold for it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SharedPartSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor CopiedAttribute = new("NOM902", "CS0657", "The generated property has this attribute.");
    private static readonly SuppressionDescriptor FieldOrder = new("NOM903", "CS0282", "The struct asks for no layout.");

    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [CopiedAttribute, FieldOrder];

    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree)
                continue;

            SyntaxNode node = tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan);
            if (node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } syntax
                || context.GetSemanticModel(tree).GetDeclaredSymbol(syntax, context.CancellationToken) is not { } type)
            {
                continue;
            }

            if (diagnostic.Id == CopiedAttribute.SuppressedDiagnosticId && WasCopied(node, type))
                context.ReportSuppression(Suppression.Create(CopiedAttribute, diagnostic));
            else if (diagnostic.Id == FieldOrder.SuppressedDiagnosticId && HasFreeLayout(type))
                context.ReportSuppression(Suppression.Create(FieldOrder, diagnostic));
        }
    }

    private static bool WasCopied(SyntaxNode node, INamedTypeSymbol record) =>
        node is AttributeTargetSpecifierSyntax { Identifier.ValueText: "property" or "field", Parent.Parent: ParameterSyntax parameter }
        && parameter.Parent?.Parent is RecordDeclarationSyntax
        && record.GetMembers(parameter.Identifier.ValueText).Any(member => member.IsInFile(SharedEmitter.Suffix));

    private static bool HasFreeLayout(INamedTypeSymbol type) =>
        type.IsInFile(SharedEmitter.Suffix) && !type.GetAttributes().Any(each => each.AttributeClass?.Name == "StructLayoutAttribute");
}
