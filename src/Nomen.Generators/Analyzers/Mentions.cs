using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Nomen.Generators.Analyzers;

/// <summary>What a project may use of Nomen, going by the words in its files and by its references.</summary>
[Flags]
internal enum Topics
{
    None = 0,
    Nomen = 1,
    Symbols = 2,
    SharedStrings = 4,

    /// <summary>The attribute's whole name, as an alias for it must spell that.</summary>
    SharedAlias = 8,
}

/// <summary>Spares a project the analyzers for what it cannot be using.</summary>
internal static class Mentions
{
    private const string Name = "Nomen";

    // Each type that holds symbols has one of the words for them in its name, and so has each method that makes one.
    private static readonly (string Word, Topics Topic)[] Words =
    [
        (Name, Topics.Nomen),
        ("Sym", Topics.Symbols), ("Ruby", Topics.Symbols), ("Indifferent", Topics.Symbols), ("Dispatch", Topics.Symbols),
        ("SharedString", Topics.SharedStrings), ("SharedStringAttribute", Topics.SharedAlias),
    ];

    private static readonly ConditionalWeakTable<Compilation, StrongBox<Topics>> Projects = new();
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<Topics>> Files = new();

    public static Topics In(Compilation compilation) => Projects.GetValue(compilation, static project =>
    {
        Topics named = project.SyntaxTrees.Aggregate(Topics.None, (all, file) => all | In(file));

        // Another assembly may hand over symbols and entities without their being named here.
        return project.SourceModule.ReferencedAssemblySymbols.Any(RefersToNomen) ? new(named | Topics.Nomen | Topics.Symbols) : new(named);
    }).Value;

    public static bool RefersToNomen(IAssemblySymbol assembly) =>
        assembly.Modules.Any(module => module.ReferencedAssemblies.Any(each => each.Name == Name));

    private static Topics In(SyntaxTree file) => Files.GetValue(file, static file =>
    {
        string text = file.GetText().ToString();
        return new(Words.Where(each => text.Contains(each.Word)).Aggregate(Topics.None, (all, each) => all | each.Topic));
    }).Value;
}
