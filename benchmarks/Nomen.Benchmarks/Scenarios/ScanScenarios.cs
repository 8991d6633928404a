using System.Text.Json;
using Nomen.Cli;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

internal static class ScanScenarios
{
    public static IEnumerable<Scenario> All => [new("scan", Scan)];

    private static string Scan()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, Events(1_000_000));
            byte[] bytes = File.ReadAllBytes(path);
            double[] times = Race(9, () => BarePass(bytes), () => RunTool(["scan", "--json", "--format", "jsonl", path]));
            return $"{times[1] / times[0]:F2}x the time of a bare Utf8JsonReader pass ({times[1]:F0} ms and {times[0]:F0} ms, {bytes.Length / 1_000_000} MB)";
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void RunTool(string[] arguments)
    {
        if (Tool.Run(arguments, new Terminal(Stream.Null, Stream.Null, Console.Error)) != Tool.Success)
            throw new InvalidOperationException("The scan failed.");
    }

    // The peer is spared the reading and checking of the file.
    private static void BarePass(byte[] bytes)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowMultipleValues = true });
        while (reader.Read())
        {
        }
    }

    private static IEnumerable<string> Events(int count)
    {
        var random = new Random(1);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        return Enumerable.Range(0, count).Select(i => JsonSerializer.Serialize(new
        {
            id = $"{random.NextInt64():x16}",
            user = $"user_{random.Next(5_000)}",
            action = Pick("page_view", "add_to_cart", "checkout", "refund"),
            status = Pick("ok", "retried", "failed"),
            client = new { country = Pick("DE", "JP", "US", "BR", "IN"), platform = Pick("web", "ios", "android") },
            tags = new[] { Pick("promo", "beta"), Pick("returning", "new") },
            ms = random.Next(900),
        }));
    }
}
