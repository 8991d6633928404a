using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Literals;

/// <summary>One call that interns a constant.</summary>
/// <param name="Path">The file that it is in.</param>
/// <param name="Name">The constant.</param>
/// <param name="Parameter">The parameter that its interceptor must declare.</param>
/// <param name="Location">The arguments for its InterceptsLocation attribute.</param>
internal sealed record LiteralCall(string Path, string Name, string Parameter, string Location);

internal sealed record LiteralFile(string Path, EquatableArray<LiteralCall> Calls);

/// <summary>Turns <c>Symbol.Of("name")</c> and <c>"name".ToSymbol()</c> into reads of immortal statics.</summary>
[Generator(LanguageNames.CSharp)]
internal sealed class LiteralGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // One output for each source file, so an edit regenerates only that file's literals.
        var files = context.SyntaxProvider.CreateSyntaxProvider(MayIntern, Describe)
            .Where(static call => call is not null)
            .Collect()
            .SelectMany(static (calls, _) => calls.GroupBy(call => call!.Path).Select(file => new LiteralFile(file.Key, new(file!))));
        context.RegisterSourceOutput(files, static (output, file) =>
            output.AddSource(HintName.For(Path.GetFileNameWithoutExtension(file.Path), file.Path, ".Literals.g.cs"), LiteralEmitter.Emit(file)));
    }

    private static bool MayIntern(SyntaxNode node, CancellationToken cancellation) =>
        node is InvocationExpressionSyntax { Expression: var callee }
        && ((callee as MemberAccessExpressionSyntax)?.Name ?? callee) is IdentifierNameSyntax { Identifier.ValueText: "Of" or "ToSymbol" };

    private static LiteralCall? Describe(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        // An invalid name is left alone here; InvalidNameAnalyzer reports it.
        var syntax = (InvocationExpressionSyntax)context.Node;
        if (!AllowsInterceptors((CSharpParseOptions)syntax.SyntaxTree.Options)
            || context.SemanticModel.GetOperation(syntax, cancellation) is not IInvocationOperation call
            || call.InternedText()?.ConstantText() is not { } name
            || NameRules.Fault(name) is not null
            || context.SemanticModel.GetInterceptableLocation(syntax, cancellation) is not { } location)
        {
            return null;
        }

        string type = call.TargetMethod.Parameters[0].Type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        return new(syntax.SyntaxTree.FilePath, name, call.TargetMethod.IsExtensionMethod ? $"this {type}" : type, $"{location.Version}, \"{location.Data}\"");
    }

    // Where the package's build settings did not arrive, an interceptor would be an error. The calls work without one.
    private static bool AllowsInterceptors(CSharpParseOptions options) =>
        options.LanguageVersion >= LanguageVersion.CSharp11
        && options.Features.TryGetValue("InterceptorsNamespaces", out string? namespaces)
        && namespaces.Split(';').Contains(LiteralEmitter.Namespace);
}
