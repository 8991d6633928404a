using static Nomen.Benchmarks.Scenarios.Programs;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>What the generator and the analyzers add to a build.</summary>
internal static class BuildScenarios
{
    public static IEnumerable<Scenario> All => [new("build", () => InTemporaryFolder(Build))];

    // Fifty files of a hundred different literals, compiled with and without the generator and analyzers.
    private static string Build(string folder)
    {
        string library = typeof(Symbol).Assembly.Location;
        string generator = Path.Combine(AppContext.BaseDirectory, "..", "..", "Nomen.Generators", "release", "Nomen.Generators.dll");
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><InterceptorsNamespaces>Nomen.Generated</InterceptorsNamespaces></PropertyGroup>
              <ItemGroup><Reference Include="{library}" /><Analyzer Include="{generator}" Condition="'$(Generate)' == 'true'" /></ItemGroup>
            </Project>
            """);
        for (int file = 0; file < 50; file++)
        {
            IEnumerable<string> members = Enumerable.Range(0, 100).Select(i => $"public static object M{i}() => Nomen.Symbol.Of(\"name_{file}_{i}\");");
            File.WriteAllText(Path.Combine(folder, $"C{file}.cs"), $"public static class C{file} {{\n{string.Join('\n', members)}\n}}");
        }

        Run(folder, "dotnet", "restore");
        double[] times = Race(7, () => Compile(generate: true), () => Compile(generate: false));
        return $"5,000 literals add {(times[0] - times[1]) / 1000:F1} s to a build ({times[0] / 1000:F1} s and {times[1] / 1000:F1} s)";

        void Compile(bool generate) => Run(folder, "dotnet", "build", "--no-restore", "--no-incremental", $"-p:Generate={generate}");
    }

}
