using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Nomen.Generators.Sharing;

namespace Nomen.Generators.Analyzers;

/// <summary>Says why a property with <c>[SharedString]</c> was not generated, or that its initializer is not shared.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class UnsharedPropertyAnalyzer() : RuleAnalyzer(Rules.NotPartial, Rules.UnfitForSharing, Rules.SetterBypassed)
{
    protected override Topics Topic => Topics.SharedStrings;

    // Binding an attribute is slow, so its name is looked at first, unless there may be an alias for it.
    protected override void Register(CompilationStartAnalysisContext context)
    {
        bool mayHaveAlias = Mentions.In(context.Compilation).HasFlag(Topics.SharedAlias);
        context.RegisterSyntaxNodeAction(
            each =>
            {
                if (mayHaveAlias || ((AttributeSyntax)each.Node).Name.GetLastToken().ValueText == "SharedString")
                    Check(each);
            },
            SyntaxKind.Attribute);
    }

    private static void Check(SyntaxNodeAnalysisContext context)
    {
        var attribute = (AttributeSyntax)context.Node;
        SyntaxNode? target = attribute.Parent?.Parent;
        if (target is not (BasePropertyDeclarationSyntax or ParameterSyntax) || !attribute.IsShared(context.SemanticModel))
            return;

        if (SharedFaults.Of(target, context.SemanticModel) is { } fault)
        {
            // The generator has reported it too, but only an analyzer's report can have a fix.
            if (!target.AwaitsBody() || fault.Descriptor.Equals(Rules.NotPartial))
                context.ReportDiagnostic(fault);
        }
        else if (target is PropertyDeclarationSyntax { Initializer: { } initializer, Identifier: var name }
            && context.SemanticModel.GetOperation(initializer) is IPropertyInitializerOperation { Value: var value }
            && !IsOneObject(value.Unconverted()))
        {
            string cure = $"initialize a field '{SharedProperty.FieldFor(name.ValueText)}' with SharedString.Of instead";
            context.ReportDiagnostic(Diagnostic.Create(Rules.SetterBypassed, name.GetLocation(), name.Text, "its initializer", cure));
        }
    }

    private static bool IsOneObject(IOperation value) =>
        value.ConstantValue.HasValue
        || value is IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } }
        || (value is IInvocationOperation call && call.TargetMethod.ContainingType.IsNomen("SharedString"));
}
