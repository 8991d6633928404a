using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Measurements of other programs: CRuby, and the C# compiler with the generator.</summary>
internal static class ToolScenarios
{
    public static IEnumerable<Scenario> All => [new("ruby", () => InTemporaryFolder(Ruby)), new("build", () => InTemporaryFolder(Build))];

    private static string Ruby(string folder)
    {
        var corpus = new Corpus();
        File.WriteAllLines(Path.Combine(folder, "names"), corpus.Strings);
        string[] ruby;
        try
        {
            ruby = Run(folder, "ruby", Path.Combine(AppContext.BaseDirectory, "Scenarios", "to_sym.rb"), "names").Split('\n');
        }
        catch (Win32Exception)
        {
            return "not measured: there is no ruby on the PATH";
        }

        List<Symbol> held = [.. corpus.Distinct().Select(Symbol.Of)];
        double ours = Race(501, () => Array.ForEach(corpus.Strings, name => Symbol.Of(name)))[0] * 1e6 / Corpus.Length;
        double theirs = double.Parse(ruby[1], CultureInfo.InvariantCulture);
        GC.KeepAlive(held);
        return $"to_sym in CRuby {ruby[0]} takes {theirs / ours:F1}x the time of Symbol.Of(string) ({theirs:F1} ns and {ours:F1} ns)";
    }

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

    private static string InTemporaryFolder(Func<string, string> measure)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nomen-");
        try
        {
            return measure(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Run(string folder, string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(output);
    }
}
