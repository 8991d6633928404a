using System.Globalization;
using System.Text;
using Nomen.Benchmarks.Data;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Yaml;
using static Nomen.Benchmarks.Scenarios.Programs;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Measurements beside the CRuby on the PATH. Real files are taken from the folders that two variables name.</summary>
internal static class RubyScenarios
{
    private const int Rounds = 21;

    public static IEnumerable<Scenario> All =>
    [
        Beside("to_sym", ToSym),
        Beside("yaml/locales", folder => Yaml(folder, FilesIn("NOMEN_LOCALES", "*.yml"))),
        Beside("marshal/symbol-keys", folder => Marshal(folder, Save(folder, RubyJson.Parse(Records, symbolizeNames: true)))),
        Beside("marshal/string-keys", folder => Marshal(folder, Save(folder, RubyJson.Parse(Records)))),
        Beside("marshal/numbers", folder => Marshal(folder, Save(folder, Enumerable.Range(0, 50_000).Select(i => new object[] { i * 7, i / 7.0 })))),
        Beside("marshal/ri", folder => Marshal(folder, FilesIn("NOMEN_RI", "*-i.ri"))),
    ];

    private static byte[] Records => Encoding.UTF8.GetBytes($"[{string.Join(',', Events.AsJson(10_000))}]");

    private static Scenario Beside(string name, Func<string, string> measure) => new($"ruby/{name}", () => InTemporaryFolder(folder =>
    {
        try
        {
            return measure(folder);
        }
        catch (Exception error) when (error is System.ComponentModel.Win32Exception or DirectoryNotFoundException)
        {
            return $"not measured: {error.Message}";
        }
    }), Launches: 3);

    private static string[] FilesIn(string variable, string pattern) => Directory.GetFiles(
        Environment.GetEnvironmentVariable(variable) ?? throw new DirectoryNotFoundException($"{variable} names no folder."), pattern, SearchOption.AllDirectories);

    private static string[] Save(string folder, object? value)
    {
        File.WriteAllBytes(Path.Combine(folder, "data"), RubyMarshal.Dump(value));
        return [Path.Combine(folder, "data")];
    }

    private static string ToSym(string folder)
    {
        var corpus = new Corpus();
        File.WriteAllLines(Path.Combine(folder, "names"), corpus.Strings);
        var (version, theirs) = Ruby(folder, "to_sym.rb", "names");
        List<Symbol> held = [.. corpus.Distinct().Select(Symbol.Of)];
        double ours = Race(501, () => Array.ForEach(corpus.Strings, name => Symbol.Of(name)))[0] * 1e6 / Corpus.Length;
        GC.KeepAlive(held);
        return $"to_sym in CRuby {version} takes {theirs / ours:F1}x the time of Symbol.Of(string) ({theirs:F1} ns and {ours:F1} ns)";
    }

    private static string Yaml(string folder, string[] paths)
    {
        string[] texts = [.. paths.Select(File.ReadAllText)];
        return Compare(folder, "yaml", paths, () => Array.ForEach(texts, text => RubyYaml.Load(text, new() { AllowObjects = true })));
    }

    private static string Marshal(string folder, string[] paths)
    {
        byte[][] dumps = [.. paths.Select(File.ReadAllBytes)];
        return Compare(folder, "marshal", paths, () => Array.ForEach(dumps, dump => RubyMarshal.Load(dump)));
    }

    private static string Compare(string folder, string format, string[] paths, Action load)
    {
        File.WriteAllLines(Path.Combine(folder, "list"), paths);
        var (version, theirs) = Ruby(folder, "load.rb", format, "list", $"{Rounds}");
        for (double warming = 0; warming < 2_000;)
            warming += Milliseconds(load);

        double ours = Race(Rounds, load)[0];
        return $"CRuby {version} takes {theirs / ours:F2}x the time ({theirs:F1} ms and {ours:F1} ms) on {paths.Length} files";
    }

    private static (string Version, double Time) Ruby(string folder, string script, params string[] arguments)
    {
        string[] lines = Run(folder, "ruby", [Path.Combine(AppContext.BaseDirectory, "Scenarios", script), .. arguments]).Split('\n');
        return (lines[0], double.Parse(lines[1], CultureInfo.InvariantCulture));
    }
}
