using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Literals;

/// <summary>One mention of <c>Sym</c>.</summary>
/// <param name="Member">The member that is asked for, if one is.</param>
/// <param name="Keys">The names of the arguments, if it is a call of <c>Sym.Hash</c> or <c>Sym.Keywords</c>.</param>
/// <param name="Attribute">The attribute for an interceptor of that call.</param>
internal sealed record SymUse(string? Member, EquatableArray<string>? Keys = null, string? Attribute = null)
{
    /// <summary>Whether <c>Sym</c> is a type of the program's own here.</summary>
    public bool IsOwnType { get; init; }

    /// <summary>Whether it is written as <c>Nomen.Sym</c>.</summary>
    public bool IsQualified { get; init; }

    /// <summary>The name that a <c>using</c> directive gives it here.</summary>
    public string? Alias { get; init; }

    public static SymUse? Of(IdentifierNameSyntax sym, SemanticModel model, CancellationToken cancellation)
    {
        var (whole, qualifier) = sym.Parent switch
        {
            AliasQualifiedNameSyntax name when name.Name == sym => (name, $"{name.Alias}::"),
            QualifiedNameSyntax name when name.Right == sym => (name, $"{name.Left}"),
            MemberAccessExpressionSyntax access when access.Name == sym => (access, $"{access.Expression}"),
            _ => ((ExpressionSyntax)sym, ""),
        };
        SymbolInfo meaning = model.GetSymbolInfo(sym, cancellation);
        if (meaning.Symbol is not null || meaning.CandidateReason == CandidateReason.Ambiguous)
            return meaning.Symbol is null or INamespaceOrTypeSymbol ? new(Member: null) { IsOwnType = true } : null;

        bool isQualified = qualifier is "Nomen" or "global::Nomen";
        if (!isQualified && qualifier is not ("" or "global::"))
            return null;

        SymUse? use = whole.Parent is UsingDirectiveSyntax { Alias.Name.Identifier.ValueText: { } alias }
            ? new(Member: null) { Alias = alias }
            : MemberOf(whole, model, cancellation);
        return use is null ? null : use with { IsQualified = isQualified };
    }

    /// <summary>What is asked of the class, if this expression for it is followed by a member.</summary>
    public static SymUse? MemberOf(ExpressionSyntax sym, SemanticModel model, CancellationToken cancellation)
    {
        if (sym.Parent is not MemberAccessExpressionSyntax { Name: IdentifierNameSyntax { Identifier.ValueText: [_, ..] member } } access
            || access.Expression != sym)
        {
            return null;
        }

        if (member is not ("Hash" or "Keywords") || access.Parent is not InvocationExpressionSyntax call)
            return NameRules.Fault(member) is null ? new(member) : null;

        // The compiler explains a call with an argument that has no name, or with one name twice.
        SeparatedSyntaxList<ArgumentSyntax> arguments = call.ArgumentList.Arguments;
        string[] keys = [.. arguments.Select(argument => argument.NameColon?.Name.Identifier.ValueText).OfType<string>().Distinct()];
        bool isBoundLate = arguments.Any(argument => model.GetTypeInfo(argument.Expression, cancellation).Type is IDynamicTypeSymbol);
        bool canIntercept = keys.Length == arguments.Count && !isBoundLate;
        return new(member, new(keys), canIntercept ? Interception.AttributeFor(call, model, cancellation) : null);
    }
}
