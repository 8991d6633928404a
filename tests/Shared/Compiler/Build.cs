using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Nomen.Tests;

/// <summary>A compilation with Nomen's generators and analyzers, which are found as the compiler finds them.</summary>
internal sealed class Build
{
    public const string Usings = "using System; using System.Collections.Generic; using System.Linq; using Nomen; using Nomen.Ruby;\n";

    public static readonly CSharpParseOptions Options = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose)
        .WithFeatures([new("InterceptorsNamespaces", ";Nomen.Generated")]);

    /// <summary>The framework, and the libraries that this test project refers to.</summary>
    public static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => !IsTooling(Path.GetFileName(path)))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static readonly CSharpCompilationOptions Library = new(
        OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999);

    private static readonly AnalyzerFileReference Extension = new(Assembly.Load("Nomen.Generators").Location, new Loader());

    private static readonly ISourceGenerator[] AllGenerators =
    [
        .. Extension.GetGenerators(LanguageNames.CSharp),
        .. new DirectoryInfo(AppContext.BaseDirectory).GetDirectories("generators").SelectMany(folder => folder.GetFiles())
            .SelectMany(file => new AnalyzerFileReference(file.FullName, new Loader()).GetGenerators(LanguageNames.CSharp)),
    ];

    public Build(string source, string name = "App", CSharpParseOptions options = null, Build reference = null, bool isProgram = false, string usings = Usings)
    {
        options ??= Options;
        Input = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(usings + source, options, "Program.cs")],
            reference is null ? References : [.. References, MetadataReference.CreateFromImage(reference.Emit())],
            isProgram ? Library.WithOutputKind(OutputKind.ConsoleApplication) : Library);
        Driver = CSharpGeneratorDriver
            .Create(AllGenerators, parseOptions: options, driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out var failures);
        Assert.All(failures, failure => Assert.StartsWith("NOM", failure.Id));
        Output = output;
    }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>The warnings and errors that a user would see, apart from missing doc comments in their own code.</summary>
    public ImmutableArray<Diagnostic> Diagnostics =>
    [
        .. Output.WithAnalyzers(Extension.GetAnalyzers(LanguageNames.CSharp)).GetAllDiagnosticsAsync().Result
            .Where(each => each.Severity >= DiagnosticSeverity.Warning && !each.IsSuppressed && each.Id is not ("CS1701" or "CS1702") && !(each.Id == "CS1591" && each.Location.SourceTree.FilePath == "Program.cs")),
    ];

    public string[] Ids => [.. Diagnostics.Select(each => each.Id)];

    /// <summary>Compiles cleanly, and returns what <c>App.Run()</c> does.</summary>
    public object Run(AssemblyLoadContext context = null)
    {
        Assert.Empty(Diagnostics);
        return Load(context ?? new AssemblyLoadContext(null, isCollectible: true)).GetType("App").GetMethod("Run").Invoke(null, null);
    }

    public Assembly Load(AssemblyLoadContext context) => context.LoadFromStream(new MemoryStream(Emit()));

    private static bool IsTooling(string file) =>
        file is "Nomen.Generators.dll" or "Nomen.CodeFixes.dll" or "Tour.dll" or "ConfigDsl.dll" or "Orders.dll" or "Memory.dll"
        || file.Contains("Test") || file.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal) || file.StartsWith("test", StringComparison.Ordinal);

    private byte[] Emit()
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(Output.Emit(image).Diagnostics, each => each.Severity == DiagnosticSeverity.Error);
        return image.ToArray();
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
