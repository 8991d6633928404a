using System.Collections.Frozen;
using System.Text;
using System.Text.Json;

namespace Nomen.Benchmarks.Compared;

/// <summary>What programs do with names once they have them. Each job is written with strings and with symbols, and gives a checksum.</summary>
public static partial class EverydayJobs
{
    private const int Count = 20_000;

    private static readonly MemoryStream Output = new();

    public static (string Name, Func<long> WithStrings, Func<long> WithSymbols)[] Over(string[] words)
    {
        // Each string is a copy, as a parser would make it.
        var random = new Random(1);
        string Pick(string[] from) => new(from[random.Next(from.Length)]);
        string[] levels = [.. Levels.All.Select(level => level.Name)];
        Event<string>[] texts = [.. Enumerable.Range(0, Count).Select(id => new Event<string>(id, Pick(levels), Pick(words)))];
        Event<Symbol>[] symbols = [.. texts.Select(each => new Event<Symbol>(each.Id, each.Level.ToSymbol(), each.Source.ToSymbol()))];
        return [.. Json(texts, symbols), .. Linq(texts, symbols), .. Loops(texts, symbols, levels.ToFrozenSet())];
    }

    private static (string, Func<long>, Func<long>)[] Json(Event<string>[] texts, Event<Symbol>[] symbols)
    {
        Dictionary<string, string>[] rows = [.. texts.Select(each => new Dictionary<string, string> { ["level"] = each.Level, ["source"] = each.Source })];
        SymbolMap<Symbol>[] maps = [.. symbols.Select(each => new SymbolMap<Symbol> { [Sym.level] = each.Level, [Sym.source] = each.Source })];
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(texts);
        return
        [
            ("write records as JSON", () => Write(texts), () => Write(symbols)),
            ("write maps as JSON", () => Write(rows), () => Write(maps)),
            ("read records", () => Read<Event<string>>(json), () => Read<Event<Symbol>>(json)),
            ("read maps", () => Read<Dictionary<string, JsonElement>>(json), () => Read<SymbolMap<JsonElement>>(json)),
        ];
    }

    private static (string, Func<long>, Func<long>)[] Linq(Event<string>[] texts, Event<Symbol>[] symbols) =>
    [
        ("count by", () => texts.CountBy(each => each.Source).Count(), () => symbols.CountBy(each => each.Source).Count()),
        ("sort", () => texts.OrderBy(each => each.Source, StringComparer.Ordinal).ToList()[0].Id, () => symbols.OrderBy(each => each.Source).ToList()[0].Id),
    ];

    private static (string, Func<long>, Func<long>)[] Loops(Event<string>[] texts, Event<Symbol>[] symbols, FrozenSet<string> allowed)
    {
        byte[] buffer = new byte[4_096];
        return
        [
            ("allow text", () => texts.Count(each => allowed.Contains(each.Level)), () => texts.Count(each => Levels.Contains(each.Level))),
            ("refuse text", () => texts.Count(each => allowed.Contains(each.Source)), () => texts.Count(each => Levels.Contains(each.Source))),
            ("switch", () => texts.Sum(each => Weight(each.Level)), () => symbols.Sum(each => Weight(each.Level))),
            ("compare with a literal", () => texts.Count(each => each.Level == "error"), () => symbols.Count(each => each.Level == Sym.error)),
            (
                "copy as UTF-8",
                () => texts.Sum(each => Encoding.UTF8.GetBytes(each.Source, buffer)),
                () => symbols.Sum(each => each.Source.TryFormat(buffer, out int written) ? written : 0)
            ),
        ];
    }

    private static long Write<T>(T value)
    {
        Output.SetLength(0);
        JsonSerializer.Serialize(Output, value);
        return Output.Length;
    }

    private static long Read<T>(byte[] json) => JsonSerializer.Deserialize<T[]>(json)!.Length;

    private static int Weight(string level) => level switch
    {
        "trace" => 1,
        "debug" => 3,
        "information" => 4,
        "notice" => 9,
        "warning" => 20,
        "error" => 50,
        _ => 100,
    };

    private static int Weight(Symbol level) => Levels.CaseOf(level) switch
    {
        Levels.Case.Trace => 1,
        Levels.Case.Debug => 3,
        Levels.Case.Information => 4,
        Levels.Case.Notice => 9,
        Levels.Case.Warning => 20,
        Levels.Case.Error => 50,
        _ => 100,
    };

    private sealed record Event<TName>(int Id, TName Level, TName Source);

    [Symbols("trace", "debug", "information", "notice", "warning", "error", "critical")]
    private static partial class Levels;
}
