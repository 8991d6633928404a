using System.Text.Json;
using Nomen.Benchmarks.Data;
using Nomen.Cli;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

internal static class ScanScenarios
{
    public static IEnumerable<Scenario> All => [new("scan", Scan, Launches: 3)];

    private static string Scan()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, Events.AsJson(1_000_000));
            byte[] bytes = File.ReadAllBytes(path);
            double[] times = Race(9, () => BarePass(bytes), () => RunTool(["scan", "--json", "--format", "jsonl", path]));
            return $"{times[1] / times[0]:F2}x the time of a bare Utf8JsonReader pass ({times[1]:F0} ms and {times[0]:F0} ms, {bytes.Length / 1_000_000} MB)";
        }
        finally
        {
            File.Delete(path);
        }
    }

    public static void RunTool(string[] arguments)
    {
        if (Tool.Run(arguments, new Terminal(Stream.Null, Stream.Null, Console.Error)) != Tool.Success)
            throw new InvalidOperationException("The tool failed.");
    }

    // The peer is spared the reading and checking of the file.
    private static void BarePass(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowMultipleValues = true });
        while (reader.Read())
        {
        }
    }
}
