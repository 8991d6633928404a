using System.Numerics;
using System.Text.Json;
using Nomen.Ruby;

namespace Nomen.Releases.Tests;

/// <summary>What the releases stored. Changing a value here would make their files wrong.</summary>
internal static class Samples
{
    public static readonly string[] Names =
    [
        "paid", "", "a b", "a: b", ":a", "empty?", "<=>", "größe", "😀", "say \"hi\"\n",
        "yes", "1", "#x", "a\0b", "- a", "[a]", "~", "'", " a ",
    ];

    public static readonly Symbol[] Symbols = [.. Names.Select(Symbol.Of)];

    public static Order Order => new()
    {
        Id = 1,
        Status = Symbol.Of("größe"),
        List = [.. Symbols, Symbol.Of("2024-01-05T10:00:00Z")],
        Array = Symbols,
        Set = SymbolSet.Create(Symbols),
        Map = new(Symbols.Select(KeyValuePair.Create)),
        Counts = Symbols.ToDictionary(symbol => symbol, symbol => symbol.Length),
    };

    public static RubyHash Tree
    {
        get
        {
            List<object> shared = [.. Symbols];
            return new()
            {
                [Symbol.Of("names")] = shared,
                ["again"] = shared,
                ["texts"] = Names.ToList<object>(),
                ["numbers"] = new List<object> { 0L, -129L, 1L << 40, BigInteger.Pow(-7, 41), 0.1, 1e100, 100.0, double.NaN, 19.99m },
                ["times"] = new List<object>
                {
                    new DateOnly(2024, 1, 5),
                    new DateTime(1999, 12, 31, 23, 59, 59, DateTimeKind.Utc),
                    new DateTimeOffset(2024, 7, 1, 12, 30, 15, 250, TimeSpan.FromHours(5.5)),
                },
                ["objects"] = new List<object>
                {
                    Object("Shop::Job", RubyObjectKind.Plain, ("queue", Symbol.Of("mail")), ("args", shared)),
                    Object("Point", RubyObjectKind.Struct, ("x", 1L), ("y", null)),
                    Object("Gem::Version", RubyObjectKind.MarshalDump, ("_payload", new List<object> { "1.2" })),
                    Object("Table", RubyObjectKind.Dump, ("_payload", new byte[] { 0xFF, 0 })),
                },
                [new List<object> { 1L, true }] = new byte[] { 0xFF },
            };
        }
    }

    public static string TextOf(Order order) => JsonSerializer.Serialize(order);

    private static RubyObject Object(string className, RubyObjectKind kind, params (string Name, object Value)[] attributes)
    {
        var result = new RubyObject(className, kind);
        foreach (var (name, value) in attributes)
            result.Attributes[Symbol.Of(name)] = value;

        return result;
    }
}

[GenerateSerializer]
public sealed class Order
{
    [Id(0)]
    public int Id { get; set; }

    [Id(1)]
    public Symbol Status { get; set; }

    [Id(2)]
    public Symbol Missing { get; set; }

    [Id(3)]
    public List<Symbol> List { get; set; }

    [Id(4)]
    public Symbol[] Array { get; set; }

    [Id(5)]
    public SymbolSet Set { get; set; }

    [Id(6)]
    public SymbolMap<int> Map { get; set; }

    [Id(7)]
    public Dictionary<Symbol, int> Counts { get; set; }
}
