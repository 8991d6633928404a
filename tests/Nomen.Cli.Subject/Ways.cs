using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Dynamic;
using System.Runtime.CompilerServices;
using System.Xml;

namespace Shop;

/// <summary>Leads to duplicates by every way that the tool should follow. Each member has four values of its own.</summary>
public sealed class Ways
{
    [ThreadStatic]
    private static List<string> _perThread;

    private readonly int _count;

    public Ways(int count)
    {
        _count = count;
        Pair = (1, [.. Fresh("pair")]);
        Lookup = Fresh("lookup").Index().ToLookup(each => each.Index % 10, each => each.Item);
        Anonymous = Fresh("anonymous").Select(text => new { City = text }).ToList();
        Lazy = new(() => Fresh("lazy"));
        _ = Lazy.Value;
        Pending = Later(Fresh("task"));
        Pending.Wait();
        Local = new() { Value = Fresh("thread local") };
        Find = Capture(Fresh("captured"));
        _perThread = [.. Fresh("thread static")];
        Registry<Ways>.Fill(Fresh("generic static"));
        Registry<int>.Fill(["one"]);
        Waiting = Wait(Fresh("awaited"));

        ById = Fresh("by id").Index().ToDictionary(each => $"id {each.Index}", each => each.Item);
        Sections = new() { ["cities"] = Fresh("section"), ["ids"] = Unique("section") };
        Concurrent = [.. Rows("concurrent").Select(row => new ConcurrentDictionary<string, string>(row))];
        Sorted = [.. Rows("sorted").Select(row => new SortedDictionary<string, string>(row))];
        SortedLists = [.. Rows("sorted list").Select(row => new SortedList<string, string>(row))];
        Immutable = [.. Rows("immutable").Select(row => row.ToImmutableDictionary())];
        Frozen = [.. Rows("frozen").Select(row => row.ToFrozenDictionary())];
        Tables = [.. Rows("hashtable").Select(row => new Hashtable(row))];
        Expandos = [.. Fresh("expando").Select(Expando)];
        Sets = [.. Fresh("set").Select(text => new HashSet<string> { text })];

        Things = [.. Fresh("town").Select(name => new Village { Name = name }), .. Unique("person").Select(name => new Person { Name = name })];
        Parcels = [.. Fresh("tag").Zip(Fresh("code"), Fresh("label")).Select(each => new Parcel(each.First, each.Second, each.Third))];
        Both = [.. Fresh("both")];
        Copy = [.. Both];
        Weak.Add(this, new Note([.. Fresh("weak")]));
        foreach (string text in Fresh("xml"))
            Xml.DocumentElement.AppendChild(Xml.CreateElement("city")).InnerText = text;
    }

    public (int Version, List<string> Names) Pair { get; }

    public ILookup<int, string> Lookup { get; }

    public object Anonymous { get; }

    public Lazy<string[]> Lazy { get; }

    public Task<string[]> Pending { get; }

    public ThreadLocal<string[]> Local { get; }

    public Func<int, string> Find { get; }

    public Task Waiting { get; }

    public Dictionary<string, string> ById { get; }

    public Dictionary<string, string[]> Sections { get; }

    public ConcurrentDictionary<string, string>[] Concurrent { get; }

    public SortedDictionary<string, string>[] Sorted { get; }

    public SortedList<string, string>[] SortedLists { get; }

    public ImmutableDictionary<string, string>[] Immutable { get; }

    public FrozenDictionary<string, string>[] Frozen { get; }

    public Hashtable[] Tables { get; }

    public ExpandoObject[] Expandos { get; }

    public ImmutableList<HashSet<string>> Sets { get; }

    public List<Named> Things { get; }

    public List<Parcel> Parcels { get; }

    public List<string> Both { get; }

    public List<string> Copy { get; }

    public XmlDocument Xml { get; } = NewDocument();

    private static ConditionalWeakTable<Ways, Note> Weak { get; } = [];

    private TaskCompletionSource Never { get; } = new();

    /// <summary>Makes duplicates that nothing holds, and keeps the collector from taking them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void LeaveGarbage(int count)
    {
        GC.TryStartNoGCRegion(50_000_000);
        _ = Enumerable.Range(0, count).Select(i => new Litter($"litter {i % 4}")).ToList();
    }

    private static XmlDocument NewDocument()
    {
        var document = new XmlDocument();
        document.AppendChild(document.CreateElement("cities"));
        return document;
    }

    private static Func<int, string> Capture(string[] names) => i => names[i];

    private static async Task<string[]> Later(string[] names)
    {
        await Task.Yield();
        return names;
    }

    private static ExpandoObject Expando(string city)
    {
        var row = new ExpandoObject();
        row.TryAdd("city", city);
        return row;
    }

    private async Task Wait(string[] guests)
    {
        await Never.Task;
        GC.KeepAlive((guests, _perThread));
    }

    private string[] Fresh(string kind) => [.. Enumerable.Range(0, _count).Select(i => $"{kind} {i % 4}")];

    private string[] Unique(string kind) => [.. Enumerable.Range(0, _count).Select(i => $"{kind} number {i}")];

    private IEnumerable<Dictionary<string, string>> Rows(string kind) =>
        Fresh(kind).Zip(Unique(kind), (city, id) => new Dictionary<string, string> { ["id"] = id, ["city"] = city });
}

internal static class Registry<T>
{
    public static string[] Names { get; private set; }

    public static void Fill(string[] names) => Names = names;
}

public abstract class Named
{
    public string Name { get; set; }
}

public sealed class Village : Named;

public sealed class Person : Named;

/// <summary>None of its members can carry the attribute.</summary>
public sealed class Parcel(string tag, string code, string label)
{
    public List<string> Tags { get; } = [tag];

    public string Code { get; } = code;

    public string Label { get => field; set => field = value.Trim(); } = label;
}

public sealed record Note(List<string> Lines);

public sealed record Litter(string Text);
