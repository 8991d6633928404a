using System.Formats.Tar;
using System.Reflection;
using System.Runtime.Loader;
using static Nomen.Benchmarks.Scenarios.Programs;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>The folder Compared, built against the last release from git's history and loaded beside today's code.</summary>
internal sealed class LastRelease : AssemblyLoadContext
{
    public const string Version = "1.1.0";

    private const string Commit = "7ba25ba";

    private static readonly string Repository = Run(AppContext.BaseDirectory, "git", "rev-parse", "--show-toplevel").Trim();
    private static readonly string Folder = Path.Combine(Repository, "artifacts", "releases", Version);
    private static readonly string Output = Path.Combine(Folder, "out");
    private static readonly Lazy<Assembly> Jobs = new(() => new LastRelease().LoadFromAssemblyPath(BuildJobs()));

    /// <summary>The release's copy of a method of a class in Compared.</summary>
    public static TMethod Of<TMethod>(TMethod today) where TMethod : Delegate =>
        Jobs.Value.GetType(today.Method.DeclaringType!.FullName!)!.GetMethod(today.Method.Name)!.CreateDelegate<TMethod>();

    /// <summary>The assembly of one of the release's projects.</summary>
    public static string Build(string project)
    {
        string assembly = Path.Combine(Folder, project, $"{project}.dll");
        if (!File.Exists(assembly))
        {
            Extract();
            Run(Folder, "dotnet", "build", $"src/{project}", "--configuration", "Release", "--output", project, "--disable-build-servers");
        }

        return assembly;
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is "Nomen" or "Nomen.Yaml" ? LoadFromAssemblyPath(Path.Combine(Output, $"{assemblyName.Name}.dll")) : null;

    private static string BuildJobs()
    {
        string jobs = Path.Combine(Output, "Jobs.dll");
        if (File.GetLastWriteTimeUtc(jobs) > File.GetLastWriteTimeUtc(typeof(LastRelease).Assembly.Location))
            return jobs;

        string project = Directory.CreateDirectory(Path.Combine(Folder, "Jobs")).FullName;
        Extract();
        File.WriteAllText(Path.Combine(project, "Jobs.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <Import Project="../src/UseGenerator.props" />
              <PropertyGroup><NoWarn>CS1591</NoWarn></PropertyGroup>
              <ItemGroup><ProjectReference Include="../src/Nomen.Yaml/Nomen.Yaml.csproj" /></ItemGroup>
              <ItemGroup><Compile Include="{Repository}/benchmarks/Nomen.Benchmarks/Compared/*.cs" /></ItemGroup>
            </Project>
            """);
        Run(project, "dotnet", "build", "--configuration", "Release", "--output", Output, "--disable-build-servers");
        File.SetLastWriteTimeUtc(jobs, DateTime.UtcNow);
        return jobs;
    }

    // Not its benchmarks: BenchmarkDotNet refuses a second project of this one's name.
    private static void Extract()
    {
        string archive = Path.Combine(Directory.CreateDirectory(Folder).FullName, "source.tar");
        Run(Repository, "git", "archive", "--output", archive, Commit, "--", ":!benchmarks");
        TarFile.ExtractToDirectory(archive, Folder, overwriteFiles: true);
    }
}
