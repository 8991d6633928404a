using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Benchmarks.Data;

/// <summary>The same thousand records as a Ruby literal and as JSON. JsonNode builds its tree lazily, hence the walk.</summary>
public class Parsing
{
    private readonly byte[] _json = Encoding.UTF8.GetBytes($"[{string.Join(',', Events.AsJson(1_000))}]");
    private readonly string _withSymbols, _withStrings;

    public Parsing() =>
        (_withSymbols, _withStrings) = (RubyLiteral.Inspect(RubyJson.Parse(_json, symbolizeNames: true)), RubyLiteral.Inspect(RubyJson.Parse(_json)));

    [Benchmark(Baseline = true)]
    public object? RubySymbolKeys() => RubyLiteral.Parse(_withSymbols);

    [Benchmark]
    public object? RubyStringKeys() => RubyLiteral.Parse(_withStrings);

    [Benchmark]
    public long JsonNodeAndWalk() => Walk(JsonNode.Parse(_json));

    private static long Walk(JsonNode? node)
    {
        long sum = 0;
        switch (node)
        {
            case JsonObject members:
                for (int i = 0; i < members.Count; i++)
                    sum += Walk(members.GetAt(i).Value);

                return sum;
            case JsonArray items:
                for (int i = 0; i < items.Count; i++)
                    sum += Walk(items[i]);

                return sum;
            default:
                return node!.GetValueKind() == JsonValueKind.String ? node.GetValue<string>().Length : node.GetValue<long>();
        }
    }
}
