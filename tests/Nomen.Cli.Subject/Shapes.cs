using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Shop;

public sealed record Order<TCity>(string Id, TCity City);

/// <summary>Holds strings in every way that the tool should see. Each field has as many as it is asked for.</summary>
public sealed class Shapes
{
    public Shapes(int count)
    {
        string[] Fresh(string kind) => [.. Enumerable.Range(0, count).Select(i => $"{kind} {i % 4}")];
        string[] shared = Fresh("shared")[..4], twice = Fresh("twice");
        Array = Fresh("array");
        List = [.. Fresh("list")];
        Set = [.. Enumerable.Range(0, count).Select(i => $"member {i}")];
        Map = Fresh("value").Index().ToDictionary(each => $"key {each.Index}", each => each.Item);
        Concurrent = new(Fresh("concurrent").Index().Select(each => KeyValuePair.Create(each.Index, each.Item)));
        Nested = Fresh("nested").Index().ToDictionary(each => each.Index, each => new List<string> { each.Item });
        Linked = new(Fresh("linked"));
        Immutable = [.. Fresh("immutable")];
        Tuples = [.. Fresh("tuple").Select(text => (1, text))];
        Grid = new string[2, count / 2];
        foreach (var (i, text) in Fresh("grid").Index())
            Grid[i % 2, i / 2] = text;

        Points = [.. Fresh("point").Select(text => new Point(1, text))];
        ById = Fresh("by id").Index().ToDictionary(each => each.Index, each => new Tag(each.Item));
        Cache = [.. Fresh("static")];
        Items = [.. Fresh("inline").Zip(Fresh("boxed")).Select((pair, i) => new Item(new(new(pair.First)), pair.Second, shared[i % 4], twice[i], twice[i]))];
    }

    public static List<string> Cache { get; private set; }

    public string[] Array { get; }

    public List<string> List { get; }

    public HashSet<string> Set { get; }

    public Dictionary<string, string> Map { get; }

    public ConcurrentDictionary<int, string> Concurrent { get; }

    public Dictionary<int, List<string>> Nested { get; }

    public LinkedList<string> Linked { get; }

    public ImmutableArray<string> Immutable { get; }

    public IReadOnlyList<(int, string)> Tuples { get; }

    public string[,] Grid { get; }

    public Point[] Points { get; }

    public Dictionary<int, Tag> ById { get; }

    public List<Item> Items { get; }

    public sealed record Item(Address Address, object Boxed, string Shared, string First, string Second);
}

public record struct Point(int X, string Label);

public record struct Tag(string Text);

public record struct Address(Town Town);

public record struct Town(string Name);
