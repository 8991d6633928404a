using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds a key on a <c>RubyHash</c> that the same method fills under the other kind of that name.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class MixedKeysAnalyzer() : RuleAnalyzer(Rules.MixedKeys)
{
    protected override void Register(AnalysisContext context) => context.RegisterOperationBlockAction(Check);

    private static void Check(OperationBlockAnalysisContext context)
    {
        List<IOperation> operations = [.. context.OperationBlocks.SelectMany(block => block.Descendants())];
        var byHolder = operations.Select(Describe).OfType<KeyUse>().GroupBy(use => use.Hash, SymbolEqualityComparer.Default);
        foreach (var sameName in byHolder.SelectMany(uses => uses.GroupBy(use => (use.Name, AssignmentsBefore(use, operations)))))
        {
            if (sameName.FirstOrDefault(use => use.Fills) is not { } first)
                continue;

            // Where both kinds are filled, the second filling is the mistake, and reading it back is not another.
            bool fillsBoth = sameName.Any(use => use.Fills && use.IsSymbol != first.IsSymbol);
            foreach (KeyUse use in sameName.Where(use => use.IsSymbol != first.IsSymbol && use.Fills == fillsBoth))
            {
                string literal = NameRules.Literal(use.Name);
                context.ReportDiagnostic(Diagnostic.Create(
                    Rules.MixedKeys, use.Key.Syntax.GetLocation(), Hint(first.IsSymbol ? "Symbol" : "String", literal), Kind(first), literal, Kind(use)));
            }
        }

        static string Kind(KeyUse use) => use.IsSymbol ? "symbol" : "string";
    }

    // Each assignment may put another hash in the variable. An initializer fills the one that is about to be assigned.
    private static int AssignmentsBefore(KeyUse use, List<IOperation> operations) => operations.Count(each =>
        each.IsWritten() && each is not IInstanceReferenceOperation && KnownApi.Same(Holder(each), use.Hash)
        && (use.IsInInitializer ? each.Syntax.SpanStart : each.Parent!.Syntax.Span.End) <= use.Key.Syntax.SpanStart);

    private static KeyUse? Describe(IOperation operation)
    {
        var (receiver, key, fills) = operation switch
        {
            IPropertyReferenceOperation { Arguments: [var argument] } indexer => (indexer.Instance, argument.Value, indexer.IsWritten()),
            IInvocationOperation { Arguments: [var argument, ..], TargetMethod.Name: var name } call
                when name is "Add" or "TryAdd" or "ContainsKey" or "TryGetValue" or "Remove" or "Fetch" or "Dig" =>
                (call.Instance, FirstOf(argument.Value), name is "Add" or "TryAdd"),
            _ => default((IOperation?, IOperation?, bool)),
        };
        if (key is null || receiver is not { Type: { Name: "RubyHash" } type } || type.ToDisplayString(NullableFlowState.NotNull) != "Nomen.Ruby.RubyHash" || Holder(receiver) is not { } hash)
            return null;

        return KnownNames.Of(key) is var (text, isSymbol) ? new(hash, text, isSymbol, fills, key.Unconverted(), receiver is IInstanceReferenceOperation) : null;
    }

    private static IOperation? FirstOf(IOperation argument) => argument.Unconverted() is ICollectionExpressionOperation path ? path.Elements.FirstOrDefault() : argument;

    /// <summary>The variable that holds a hash, or that its initializer is about to fill.</summary>
    private static ISymbol? Holder(IOperation? hash) => hash switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation, Member: not IPropertySymbol { IsIndexer: true } } member => member.Member,
        IInstanceReferenceOperation => Destination(hash),
        _ => null,
    };

    private static ISymbol? Destination(IOperation inInitializer)
    {
        IOperation? place = inInitializer;
        while (place is not (null or IObjectCreationOperation))
            place = place.Parent;

        do
            place = place?.Parent;
        while (place is IConversionOperation or IVariableInitializerOperation);

        return place is ISimpleAssignmentOperation assignment ? Holder(assignment.Target) : (place as IVariableDeclaratorOperation)?.Symbol;
    }

    private sealed record KeyUse(ISymbol Hash, string Name, bool IsSymbol, bool Fills, IOperation Key, bool IsInInitializer);
}
