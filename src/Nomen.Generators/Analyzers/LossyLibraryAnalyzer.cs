using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Nomen.Generators.Libraries;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds types that hold symbols being handed to a library that would lose them without a word.</summary>
/// <remarks>The fix may be anywhere in the project, so the verdict waits for the end of the compilation.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class LossyLibraryAnalyzer() : RuleAnalyzer(Rules.LossyLibrary)
{
    protected override void Register(CompilationStartAnalysisContext context)
    {
        var survey = new Survey();
        context.RegisterOperationAction(survey.Visit, OperationKind.Invocation, OperationKind.ObjectCreation, OperationKind.TypeOf);
        context.RegisterSymbolAction(each => survey.Visit((INamedTypeSymbol)each.Symbol), SymbolKind.NamedType);
        context.RegisterCompilationEndAction(survey.Report);
    }

    private sealed record Risk(Library Library, Loss Loss, string Holder, Location Location);

    private sealed class Survey
    {
        private static readonly HashSet<string?> Switches = [.. KnownLibraries.All.Select(library => library.EnabledBy)];

        private readonly ConcurrentBag<Risk> _risks = [];
        private readonly ConcurrentDictionary<string, bool> _enabled = [];
        private readonly Cures _cures = new();

        // Nearly every call is to no library that we know, and one lookup must tell so.
        private readonly ConcurrentDictionary<INamespaceSymbol, Library[]> _byNamespace = new(SymbolEqualityComparer.Default);

        public void Visit(OperationAnalysisContext context)
        {
            switch (context.Operation)
            {
                case ITypeOfOperation mention:
                    _cures.NoteMention(mention, context.ContainingSymbol.ContainingType);
                    break;
                case IObjectCreationOperation { Type: { Name: "XmlSerializer" } type } creation:
                    foreach (Library library in KnownLibraries.All.Where(library => type.IsIn(library.Namespace)))
                        Assess(library, Handovers.TypesOf(creation.Arguments), creation.Syntax.GetLocation());

                    break;
                case IInvocationOperation call:
                    Visit(call);
                    break;
            }
        }

        public void Visit(INamedTypeSymbol type)
        {
            _cures.NoteType(type);
            if (!IsController(type))
                return;

            foreach (IMethodSymbol action in type.GetMembers().OfType<IMethodSymbol>().Where(IsAction))
            {
                foreach (Library library in KnownLibraries.All.Where(library => library.EnabledBy is not null))
                    Assess(library, Handovers.Signature(action), action.Locations[0]);
            }
        }

        // Each member is reported once for each library, at the first place that hands it over.
        public void Report(CompilationAnalysisContext context)
        {
            if (_risks.IsEmpty)
                return;

            _cures.NoteReferences(context.Compilation);
            var firsts = _risks
                .Where(risk => IsEnabled(risk.Library) && !_cures.Has(risk.Library, risk.Loss))
                .OrderBy(risk => risk.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(risk => risk.Location.SourceSpan.Start)
                .GroupBy(risk => (risk.Library, risk.Loss, risk.Holder))
                .Select(same => same.First());
            foreach (var (library, loss, holder, location) in firsts)
            {
                string[] parts = [holder, loss.Type, library.Name, loss.Effect, loss.Fix];
                context.ReportDiagnostic(Diagnostic.Create(Rules.LossyLibrary, location, parts));
            }
        }

        private static bool IsController(INamedTypeSymbol? type) =>
            type is not null && (type.Name == "ControllerBase" || IsController(type.BaseType));

        private static Library[] ReachedBy(IMethodSymbol method) =>
            [.. KnownLibraries.All.Where(library => method.IsIn(library.Namespace) || library.OtherEntrances.Any(method.IsIn))];

        private static bool IsAction(IMethodSymbol method) =>
            method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public, IsStatic: false };

        private bool IsEnabled(Library library) => library.EnabledBy is not { } call || _enabled.ContainsKey(call);

        private void Visit(IInvocationOperation call)
        {
            IMethodSymbol method = call.TargetMethod;
            if (Cures.IsSetting(method.Name))
                _cures.NoteCall(call);

            if (Switches.Contains(method.Name))
                _enabled[method.Name] = true;

            if (method.ContainingNamespace is not { } space)
                return;

            if (!_byNamespace.TryGetValue(space, out Library[]? libraries))
                _byNamespace[space] = libraries = ReachedBy(method);

            foreach (Library library in libraries)
                Assess(library, library.Handed(call), call.Syntax.GetLocation());
        }

        private void Assess(Library library, IEnumerable<ITypeSymbol?> handed, Location location)
        {
            foreach (ITypeSymbol type in handed.OfType<ITypeSymbol>())
            {
                Dictionary<string, string> holders = SymbolHolders.In(type, library);
                foreach (Loss loss in library.Losses.Where(loss => holders.ContainsKey(loss.Type)))
                    _risks.Add(new(library, loss, holders[loss.Type], location));
            }
        }
    }
}
