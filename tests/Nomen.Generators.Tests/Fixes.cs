using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Nomen.Generators.Tests;

/// <summary>Applies the code fixes, which are found as an IDE finds them.</summary>
internal static class Fixes
{
    /// <returns>The mended text, or null if no fix is offered.</returns>
    public static async Task<string> Apply(string source, Diagnostic diagnostic)
    {
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("App", LanguageNames.CSharp)
            .WithCompilationOptions(Build.Library).AddMetadataReferences(Build.References).AddDocument("Program.cs", Build.Usings + source);
        diagnostic = await InDocument(diagnostic, document);
        var actions = new List<CodeAction>();
        var fixes = Assembly.Load("Nomen.CodeFixes").GetTypes().Where(type => type.IsDefined(typeof(ExportCodeFixProviderAttribute)))
            .Select(type => (CodeFixProvider)Activator.CreateInstance(type));
        foreach (CodeFixProvider fix in fixes.Where(fix => fix.FixableDiagnosticIds.Contains(diagnostic.Id)))
            await fix.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));

        if (actions.Count == 0)
            return null;

        var change = (ApplyChangesOperation)Assert.Single(await actions[0].GetOperationsAsync(default));
        return (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString();
    }

    private static async Task<Diagnostic> InDocument(Diagnostic diagnostic, Document document)
    {
        SyntaxTree tree = await document.GetSyntaxTreeAsync();
        Location Move(Location location) => Location.Create(tree, location.SourceSpan);
        return Diagnostic.Create(diagnostic.Descriptor, Move(diagnostic.Location), diagnostic.AdditionalLocations.Select(Move), diagnostic.Properties);
    }
}
