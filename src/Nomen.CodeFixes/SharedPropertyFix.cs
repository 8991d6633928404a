using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace Nomen.CodeFixes;

/// <summary>Gives a property or a record's parameter the form in which the generator can share its strings.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
internal sealed class SharedPropertyFix : CodeFixProvider
{
    private const string Title = "Let the generator share this property's strings";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["NOM004", "NOM110"];

    public override FixAllProvider GetFixAllProvider() => new Everywhere();

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Solution solution = context.Document.Project.Solution;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            Solution mended = await Mend(solution, [diagnostic], context.CancellationToken).ConfigureAwait(false);
            if (mended != solution)
                context.RegisterCodeFix(CodeAction.Create(Title, _ => Task.FromResult(mended), Title), diagnostic);
        }
    }

    // A diagnostic at a DbSet has its property as a further location, which may be in another file.
    private static Location PlaceOf(Diagnostic diagnostic) =>
        diagnostic.AdditionalLocations is [var property] ? property : diagnostic.Location;

    private static async Task<Solution> Mend(Solution solution, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        Solution mended = solution;
        foreach (var file in diagnostics.GroupBy(diagnostic => solution.GetDocument(PlaceOf(diagnostic).SourceTree)))
        {
            if (file.Key is not { } document || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
                continue;

            SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            var edits = new SharedPropertyEdits(model, text);
            foreach (Diagnostic diagnostic in file)
                edits.Mend(PlaceOf(diagnostic), diagnostic.Properties.GetValueOrDefault("Parameters") ?? "");

            if (edits.Changes.Count > 0)
                mended = mended.WithDocumentText(document.Id, text.WithChanges(edits.Changes.OrderBy(change => change.Span)));
        }

        return mended;
    }

    private sealed class Everywhere : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            List<Diagnostic> diagnostics = [];
            if (context.Scope == FixAllScope.Document)
            {
                diagnostics.AddRange(await context.GetDocumentDiagnosticsAsync(context.Document!).ConfigureAwait(false));
            }
            else
            {
                foreach (Project project in context.Scope == FixAllScope.Project ? [context.Project] : context.Solution.Projects)
                    diagnostics.AddRange(await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
            }

            return CodeAction.Create(Title, cancellation => Mend(context.Solution, diagnostics, cancellation), Title);
        }
    }
}
