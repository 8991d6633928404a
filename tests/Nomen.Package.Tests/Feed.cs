using System.Diagnostics;
using System.Reflection;

namespace Nomen.Package.Tests;

/// <summary>Packs the product into a temporary folder outside the checkout, where the tests then make their projects.</summary>
public sealed class Feed : IDisposable
{
    // No package cache has this version, so what is installed is always what was just packed.
    private readonly string _version = $"1.2.0-test{Guid.NewGuid():N}";

    public Feed()
    {
        Root = Directory.CreateTempSubdirectory("nomen-").FullName;
        string solution = Path.Combine(Root, "Product.slnx");
        IEnumerable<string> projects = Directory.GetFiles(Path.Combine(Metadata("Repository"), "src"), "*.csproj", SearchOption.AllDirectories);
        File.WriteAllText(solution, $"<Solution>{string.Concat(projects.Select(path => $"""<Project Path="{path}" />"""))}</Solution>");
        Run(Root, "dotnet", "pack", solution, "--output", Packages, $"-p:Version={_version}", $"-p:ArtifactsPath={Root}/build");
    }

    public string Root { get; }

    public string Packages => Path.Combine(Root, "packages");

    public string Reference(string package) => $"""<PackageReference Include="{package}" Version="{_version}" />""";

    /// <summary>Writes a project with no set-up beyond where its packages are.</summary>
    public string NewProject(string name, string properties, string items, string source, string sdk = "Microsoft.NET.Sdk")
    {
        string folder = Directory.CreateDirectory(Path.Combine(Root, name)).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), source);
        File.WriteAllText(Path.Combine(folder, $"{name}.csproj"), $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Packages}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{Root}/cache</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{Metadata("PackageCache")}</RestoreAdditionalProjectFallbackFolders>
                {properties}
              </PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """);
        return folder;
    }

    /// <summary>Writes a file-based app.</summary>
    public string NewScript(string name, string source)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Root, name)).FullName;
        File.WriteAllText(Path.Combine(folder, "app.cs"), $"""
            #:package Nomen@{_version}
            #:property PublishAot=false
            #:property NuGetAudit=false
            #:property RestoreAdditionalProjectSources={Packages}
            #:property RestorePackagesPath={Root}/cache
            {source}
            """);
        return folder;
    }

    public string InstallTool()
    {
        if (!Directory.Exists(Path.Combine(Root, "tools")))
            Run(Root, "dotnet", "tool", "install", "Nomen.Cli", "--version", _version, "--source", Packages, "--tool-path", "tools");

        return Path.Combine(Root, "tools", "nomen");
    }

    /// <summary>Runs a program to success, and returns what it printed.</summary>
    public static string Run(string folder, string program, params string[] arguments) => Run(succeeds: true, folder, program, arguments);

    public static string Run(bool succeeds, string folder, string program, params string[] arguments)
    {
        using Process process = Start(folder, program, arguments);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        Assert.True(succeeds == (process.ExitCode == 0), output);
        return output.ReplaceLineEndings("\n").Trim();
    }

    public static Process Start(string folder, string program, params string[] arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = folder,
        RedirectStandardOutput = true,
        RedirectStandardError = true,

        // A build server would outlive the test, and hold its pipes open.
        Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["UseSharedCompilation"] = "false" },
    });

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string Metadata(string key) => typeof(Feed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == key).Value;
}
