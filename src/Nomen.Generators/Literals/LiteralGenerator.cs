using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Literals;

/// <summary>One call that interns a constant.</summary>
/// <param name="Path">The file that it is in.</param>
/// <param name="Name">The constant.</param>
/// <param name="Parameter">The parameter that its interceptor must declare.</param>
/// <param name="Attribute">Its interceptor's attribute, or null if it stays a lookup.</param>
internal sealed record LiteralCall(string Path, string Name, string Parameter, string? Attribute);

internal sealed record LiteralFile(string Hint, EquatableArray<LiteralCall> Calls);

/// <summary>Turns <c>Symbol.Of("name")</c> and <c>"name".ToSymbol()</c> into reads of immortal statics.</summary>
internal static class LiteralGenerator
{
    /// <returns>The literals' names.</returns>
    public static IncrementalValuesProvider<string> Register(IncrementalGeneratorInitializationContext context)
    {
        var calls = context.SyntaxProvider.CreateSyntaxProvider(MayIntern, Describe).Where(static call => call is not null);

        // One output for each source file, so an edit regenerates only that file's literals.
        var files = calls.Where(static call => call!.Attribute is not null)
            .Collect()
            .SelectMany(static (all, _) => ByFile(all.OfType<LiteralCall>()));
        context.RegisterSourceOutput(files, static (output, file) => output.AddSource(file.Hint, LiteralEmitter.Emit(file)));
        return calls.Select(static (call, _) => call!.Name);
    }

    // A path differs from one checkout to the next, so files of one name are told apart by their order.
    private static IEnumerable<LiteralFile> ByFile(IEnumerable<LiteralCall> calls) =>
        from namesakes in calls.GroupBy(call => call.Path).GroupBy(file => Path.GetFileNameWithoutExtension(file.Key))
        let ordered = namesakes.OrderBy(file => file.Key.Replace('\\', '/'), StringComparer.Ordinal)
        from file in ordered.Select((inFile, index) => (Calls: inFile, Identity: $"{namesakes.Key}/{index}"))
        select new LiteralFile(HintName.For(namesakes.Key, file.Identity, ".Literals.g.cs"), new(file.Calls));

    private static bool MayIntern(SyntaxNode node, CancellationToken cancellation) =>
        node is InvocationExpressionSyntax { Expression: var callee }
        && ((callee as MemberAccessExpressionSyntax)?.Name ?? callee) is IdentifierNameSyntax { Identifier.ValueText: "Of" or "ToSymbol" };

    private static LiteralCall? Describe(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        // An invalid name is left alone here; InvalidNameAnalyzer reports it.
        var syntax = (InvocationExpressionSyntax)context.Node;
        if (context.SemanticModel.GetOperation(syntax, cancellation) is not IInvocationOperation call
            || call.InternedText()?.ConstantText() is not { } name
            || NameRules.Fault(name) is not null)
        {
            return null;
        }

        // A query provider must see Symbol.Of, rather than a method that it has never heard of.
        string? attribute = call.IsInExpressionTree() ? null : Interception.AttributeFor(syntax, context.SemanticModel, cancellation);
        string type = call.TargetMethod.Parameters[0].Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        return new(syntax.SyntaxTree.FilePath, name, call.TargetMethod.IsExtensionMethod ? $"this {type}" : type, attribute);
    }
}
