using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Libraries;

/// <summary>Collects the signs that a program has told a library about one of Nomen's types.</summary>
/// <remarks>A sign is taken on trust: whether a converter is also registered cannot be seen at build time.</remarks>
internal sealed class Cures
{
    private static readonly ILookup<string, Library> Settings = KnownLibraries.All
        .SelectMany(library => library.Settings, (library, name) => (library, name))
        .ToLookup(each => each.name, each => each.library);

    private readonly ConcurrentDictionary<(Library, string Type), bool> _found = [];

    public static bool IsSetting(string method) => Settings.Contains(method);

    public bool Has(Library library, Loss loss) => _found.ContainsKey((library, loss.Type));

    /// <summary>Notes a converter: a class that extends one of a library's generic types for one of Nomen's.</summary>
    public void NoteType(INamedTypeSymbol type)
    {
        foreach (INamedTypeSymbol ancestor in type.Ancestry())
        {
            if (ancestor.IsGenericType && ancestor.TypeArguments.Any(IsNomens))
                Note(KnownLibraries.All.Where(library => ancestor.IsIn(library.Namespace)), ancestor.TypeArguments);
        }
    }

    /// <summary>Notes the converters of other projects. Only an assembly that refers to Nomen can have one.</summary>
    public void NoteReferences(Compilation compilation)
    {
        foreach (IAssemblySymbol assembly in compilation.SourceModule.ReferencedAssemblySymbols)
        {
            if (Analyzers.Mentions.RefersToNomen(assembly))
                NoteTypesIn(assembly.GlobalNamespace);
        }
    }

    /// <summary>Notes a setting such as <c>AsScalar&lt;Symbol&gt;()</c> or <c>UseSymbols()</c>.</summary>
    public void NoteCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        IEnumerable<Library> libraries = Settings[method.Name];
        Note(libraries, method.TypeArguments);
        if (method.ContainingAssembly?.Name == "Nomen.AspNetCore")
            Note(libraries, [call.SemanticModel!.Compilation.GetTypeByMetadataName("Nomen.Symbol")!]);
    }

    /// <summary>Notes a <c>typeof</c> inside a setting, or inside a class that extends one of a library's.</summary>
    public void NoteMention(ITypeOfOperation mention, INamedTypeSymbol? inside)
    {
        if (!IsNomens(mention.TypeOperand))
            return;

        List<string> settings = [];
        for (IOperation? outer = mention; outer is not null; outer = outer.Parent)
        {
            if (outer is IInvocationOperation call)
                settings.Add(call.TargetMethod.Name);
            else if (outer is IAssignmentOperation { Target: IPropertyReferenceOperation property })
                settings.Add(property.Property.Name);
        }

        Note(KnownLibraries.All.Where(IsAddressed), [mention.TypeOperand]);

        bool IsAddressed(Library library) =>
            library.Settings.Any(settings.Contains) || (inside is not null && inside.Ancestry().Any(each => each.IsIn(library.Namespace)));
    }

    private static bool IsNomens(ITypeSymbol type) => type.ContainingAssembly?.Name == "Nomen";

    private void NoteTypesIn(INamespaceOrTypeSymbol scope)
    {
        if (scope is INamedTypeSymbol type)
            NoteType(type);

        foreach (INamespaceOrTypeSymbol inner in scope.GetMembers().OfType<INamespaceOrTypeSymbol>())
            NoteTypesIn(inner);
    }

    private void Note(IEnumerable<Library> libraries, IEnumerable<ITypeSymbol> types)
    {
        foreach (ITypeSymbol type in types.Where(IsNomens))
        {
            foreach (Library library in libraries)
                _found[(library, type.Name)] = true;
        }
    }
}
