using System.Globalization;
using static Nomen.Benchmarks.Scenarios.Programs;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>What 5,000 literals add to a build, and to the first symbol of a process.</summary>
internal static class BuildScenarios
{
    private const int Launches = 15;

    public static IEnumerable<Scenario> All =>
        [new("literals/build", () => InTemporaryFolder(Build)), new("literals/first-symbol", () => InTemporaryFolder(FirstSymbol))];

    private static string Build(string folder)
    {
        WriteProject(folder);
        double[] times = Race(7, () => Compile(folder, generate: true), () => Compile(folder, generate: false));
        return $"5,000 literals add {(times[0] - times[1]) / 1000:F1} s to a build ({times[0] / 1000:F1} s and {times[1] / 1000:F1} s)";
    }

    // Without the generator the program has no literals.
    private static string FirstSymbol(string folder)
    {
        WriteProject(folder);
        string with = Compile(folder, generate: true), without = Compile(folder, generate: false);
        var launches = Enumerable.Range(0, Launches).Select(_ => (With: Time(with), Without: Time(without))).ToList();
        return $"{Median(launches.Select(each => each.With)):F1} ms with 5,000 literals, {Median(launches.Select(each => each.Without)):F1} ms with none";

        double Time(string program) => double.Parse(Run(folder, "dotnet", program, "name"), CultureInfo.InvariantCulture);
    }

    private static string Compile(string folder, bool generate)
    {
        string output = Path.Combine("bin", $"{generate}");
        Run(folder, "dotnet", "build", "--no-restore", "--no-incremental", "--output", output, $"-p:Generate={generate}");
        return Path.Combine(output, "App.dll");
    }

    // Fifty files of a hundred different literals, and a program that times its first symbol.
    private static void WriteProject(string folder)
    {
        string library = typeof(Symbol).Assembly.Location;
        string generator = Path.Combine(AppContext.BaseDirectory, "..", "..", "Nomen.Generators", "release", "Nomen.Generators.dll");
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>Exe</OutputType>
                <InvariantGlobalization>true</InvariantGlobalization>
                <InterceptorsNamespaces>Nomen.Generated</InterceptorsNamespaces>
                <IntermediateOutputPath>obj/$(Generate)/</IntermediateOutputPath>
              </PropertyGroup>
              <ItemGroup><Reference Include="{library}" /><Analyzer Include="{generator}" Condition="'$(Generate)' == 'true'" /></ItemGroup>
            </Project>
            """);
        File.WriteAllText(Path.Combine(folder, "Program.cs"), """
            var clock = System.Diagnostics.Stopwatch.StartNew();
            Intern(args[0]);
            System.Console.Write(clock.Elapsed.TotalMilliseconds);
            static object Intern(string name) => Nomen.Symbol.Of(name);
            """);
        for (int file = 0; file < 50; file++)
        {
            IEnumerable<string> members = Enumerable.Range(0, 100).Select(i => $"public static object M{i}() => Nomen.Symbol.Of(\"name_{file}_{i}\");");
            File.WriteAllText(Path.Combine(folder, $"C{file}.cs"), $"public static class C{file} {{\n{string.Join('\n', members)}\n}}");
        }

        Run(folder, "dotnet", "restore");
    }
}
