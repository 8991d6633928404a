using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Nomen.Generators.Sharing;

namespace Nomen.Generators.Analyzers;

/// <summary>
/// Finds a shared property of an entity whose field Entity Framework Core fills directly. It is reported where the entity
/// enters the model, since it may come from another assembly. The further location is the property.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class FilledFieldAnalyzer() : RuleAnalyzer(Rules.SetterBypassed)
{
    private const string EntityFramework = "Microsoft.EntityFrameworkCore";

    protected override Topics Topic => Topics.None;

    protected override void Register(CompilationStartAnalysisContext context)
    {
        if (context.Compilation.GetTypeByMetadataName($"{EntityFramework}.DbContext") is null)
            return;

        context.RegisterSymbolAction(CheckType, SymbolKind.NamedType);
        context.RegisterOperationAction(CheckCall, OperationKind.Invocation);
    }

    private static void CheckType(SymbolAnalysisContext context)
    {
        HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
        foreach (var (entity, place) in Entities((INamedTypeSymbol)context.Symbol))
        {
            foreach (IPropertySymbol property in Filled(entity, seen))
                context.ReportDiagnostic(Describe(property, place.Locations[0], context.Compilation));
        }
    }

    private static void CheckCall(OperationAnalysisContext context)
    {
        IMethodSymbol method = ((IInvocationOperation)context.Operation).TargetMethod;
        if (method is not { Name: "Entity", TypeArguments: [var entity] } || !method.IsIn(EntityFramework))
            return;

        // What the context's sets reach has been reported there.
        HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
        foreach (var (reported, _) in Entities(context.ContainingSymbol.ContainingType))
            Filled(reported, seen);

        foreach (IPropertySymbol property in Filled(entity, seen))
            context.ReportDiagnostic(Describe(property, context.Operation.Syntax.GetLocation(), context.Compilation));
    }

    private static IEnumerable<(ITypeSymbol Entity, ISymbol Place)> Entities(INamedTypeSymbol type)
    {
        IEnumerable<(ITypeSymbol Type, ISymbol Place)> mentions =
        [
            .. type.GetMembers().OfType<IPropertySymbol>().Select(property => (property.Type, property)),
            .. type.Interfaces.Select(each => (each, type)),
        ];
        foreach (var (mentioned, place) in mentions.Where(mention => mention.Type.IsIn(EntityFramework)))
        {
            if (mentioned is INamedTypeSymbol { Name: "DbSet" or "IEntityTypeConfiguration", TypeArguments: [var entity] })
                yield return (entity, place);
        }
    }

    /// <summary>The properties in the compiler's field, of an entity, its base classes and what its navigations reach.</summary>
    private static List<IPropertySymbol> Filled(ITypeSymbol entity, HashSet<ISymbol> seen)
    {
        List<IPropertySymbol> filled = [];
        var pending = new Stack<ITypeSymbol?>([entity]);
        while (pending.Count > 0)
        {
            if (pending.Pop() is not INamedTypeSymbol type)
                continue;

            foreach (ITypeSymbol argument in type.TypeArguments)
                pending.Push(argument);

            if (type.IsIn("System") || !seen.Add(type.OriginalDefinition))
                continue;

            pending.Push(type.BaseType);
            foreach (IPropertySymbol property in type.GetMembers().OfType<IPropertySymbol>().Where(MayBeMapped))
            {
                pending.Push(property.Type);
                if (Has(property, "CompilerFieldAttribute"))
                    filled.Add(property);
            }
        }

        return filled;
    }

    private static bool MayBeMapped(IPropertySymbol property) => !property.IsStatic && !Has(property, "NotMappedAttribute");

    private static bool Has(ISymbol member, string attribute) => member.GetAttributes().Any(each => each.AttributeClass?.Name == attribute);

    private static Diagnostic Describe(IPropertySymbol property, Location place, Compilation compilation) => Diagnostic.Create(
        Rules.SetterBypassed,
        place,
        property.Locations.Where(location => location.SourceTree is { } tree && compilation.ContainsSyntaxTree(tree)),
        $"{property.ContainingType.Name}.{property.Name}",
        "Entity Framework Core",
        $"declare its field as '{SharedProperty.FieldFor(property.Name)}', with any initializer that it has");
}
