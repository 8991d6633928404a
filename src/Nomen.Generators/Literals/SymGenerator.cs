using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Literals;

/// <summary>One mention of <c>Sym</c>.</summary>
/// <param name="Member">The member that is asked for, or null where <c>Sym</c> is a type of the program's own.</param>
/// <param name="Keys">The names of the arguments, if it is a call of <c>Sym.Hash</c> or <c>Sym.Keywords</c>.</param>
/// <param name="Attribute">The attribute for an interceptor of that call.</param>
internal sealed record SymUse(string? Member, EquatableArray<string>? Keys = null, string? Attribute = null);

/// <summary>Makes the class <c>Sym</c>, with the members that the program asks of it where that name means nothing else.</summary>
internal static class SymGenerator
{
    public const string ClassName = "Sym", FileName = "Sym.Literals.g.cs";

    /// <returns>The literals' names.</returns>
    public static IncrementalValuesProvider<string> Register(IncrementalGeneratorInitializationContext context)
    {
        var model = context.SyntaxProvider.CreateSyntaxProvider(static (node, _) => node is IdentifierNameSyntax { Identifier.ValueText: ClassName }, Describe)
            .Where(static use => use is not null)
            .Collect()
            .SelectMany(static (uses, _) => uses.Any(use => use!.Member is not null) ? new[] { SymModel.Of([.. uses.OfType<SymUse>()]) } : []);
        context.RegisterSourceOutput(model, static (output, sym) => output.AddSource(FileName, SymEmitter.Emit(sym)));
        return model.SelectMany(static (sym, _) => sym.Literals);
    }

    private static SymUse? Describe(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        SymbolInfo meaning = context.SemanticModel.GetSymbolInfo(context.Node, cancellation);
        if (meaning.Symbol is not null || meaning.CandidateReason == CandidateReason.Ambiguous)
            return meaning.Symbol is null or INamespaceOrTypeSymbol ? new(Member: null) : null;

        if (context.Node.Parent is not MemberAccessExpressionSyntax { Name: IdentifierNameSyntax { Identifier.ValueText: [_, ..] member } } access
            || access.Expression != context.Node)
        {
            return null;
        }

        if (member is not ("Hash" or "Keywords") || access.Parent is not InvocationExpressionSyntax call)
            return NameRules.Fault(member) is null ? new(member) : null;

        // The compiler explains a call with an argument that has no name, or with one name twice.
        string[] keys = [.. call.ArgumentList.Arguments.Select(argument => argument.NameColon?.Name.Identifier.ValueText).OfType<string>().Distinct()];
        return new(member, new(keys), keys.Length == call.ArgumentList.Arguments.Count ? Interception.AttributeFor(call, context.SemanticModel, cancellation) : null);
    }
}
