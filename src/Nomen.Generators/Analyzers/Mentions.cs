using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Nomen.Generators.Analyzers;

/// <summary>Tells the projects that only happen to get Nomen, through another project or package, so that they pay for no analysis.</summary>
internal static class Mentions
{
    private const string Name = "Nomen";

    private static readonly ConditionalWeakTable<Compilation, StrongBox<bool>> Projects = new();
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<bool>> Files = new();

    /// <summary>False only if no file names Nomen, generated ones included, and no other assembly could hand over its types.</summary>
    public static bool MayUseNomen(Compilation compilation, CancellationToken cancellation) => Projects.GetValue(
        compilation,
        _ => new(compilation.SyntaxTrees.Any(file => IsIn(file, cancellation)) || compilation.SourceModule.ReferencedAssemblySymbols.Any(RefersToNomen))).Value;

    public static bool RefersToNomen(IAssemblySymbol assembly) =>
        assembly.Modules.Any(module => module.ReferencedAssemblies.Any(each => each.Name == Name));

    private static bool IsIn(SyntaxTree file, CancellationToken cancellation) =>
        Files.GetValue(file, _ => new(file.GetText(cancellation).ToString().Contains(Name))).Value;
}
