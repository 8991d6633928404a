using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.Data;
using System.Dynamic;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CsCheck;
using Microsoft.Extensions.Caching.Memory;
using Newtonsoft.Json.Linq;
using Nomen.Ruby;

namespace Nomen.Tests.Sharing;

/// <summary>What the walk reaches, and that it changes no value.</summary>
public class ShareAllTests
{
    // Each puts a text into a holder, and gives that with a way to read the text back.
    private static readonly Dictionary<string, Func<string, (object Holder, Func<object> Read)>> Holders = new()
    {
        ["private field of a base class"] = text => Hold(new Derived(text), each => each.Text),
        ["field of type object"] = text => Hold(new StrongBox<object>(text), each => each.Value),
        ["field of an interface's type"] = text => Hold(new StrongBox<IComparable>(text), each => each.Value),
        ["anonymous type"] = text => Hold(new { text }, each => each.text),
        ["nested structs"] = text => Hold(new StrongBox<(byte, (long, string)?)>((1, (2, text))), each => each.Value.Item2.Value.Item2),
        ["boxed struct"] = text => Hold<object>((1, text), each => (((int, string))each).Item2),
        ["tuple"] = text => Hold(Tuple.Create(1, text), each => each.Item2),
        ["lazy value"] = text => Hold(new Lazy<string>(text), each => each.Value),
        ["array"] = text => Hold<string[]>([null, text], each => each[1]),
        ["array of two dimensions"] = text => Hold(new[,] { { "", "" }, { "", text } }, each => each[1, 1]),
        ["array of structs"] = text => Hold<(byte, string, decimal)[]>([default, (1, text, 2)], each => each[1].Item2),
        ["inline array"] = text => Hold(Inline(text), each => each.Value[2]),
        ["List"] = text => Hold<List<string>>([text], each => each[0]),
        ["LinkedList"] = text => Hold(new LinkedList<string>([text]), each => each.First.Value),
        ["Queue"] = text => Hold(new Queue<string>([text]), each => each.Peek()),
        ["ObservableCollection"] = text => Hold<ObservableCollection<string>>([text], each => each[0]),
        ["HashSet"] = text => Hold<HashSet<string>>([text], each => each.TryGetValue(text, out string stored) ? stored : null),
        ["SortedSet"] = text => Hold<SortedSet<string>>([text], each => each.Min),
        ["Dictionary key"] = text => Hold(new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { [text] = 1 }, each => each.Keys.Single()),
        ["Dictionary value"] = text => Hold(new Dictionary<int, string> { [1] = text }, each => each[1]),
        ["ConcurrentDictionary"] = text => Hold(new ConcurrentDictionary<string, int> { [text] = 1 }, each => each.Keys.Single()),
        ["FrozenDictionary"] = text => Hold(new[] { text }.ToFrozenDictionary(each => each), each => each[text]),
        ["ImmutableDictionary"] = text => Hold(ImmutableDictionary<string, int>.Empty.Add(text, 1), each => each.Keys.Single()),
        ["ImmutableArray"] = text => Hold(new StrongBox<ImmutableArray<string>>([text]), each => each.Value[0]),
        ["Lookup"] = text => Hold(new[] { text }.ToLookup(each => each), each => each.Single().Key),
        ["Hashtable"] = text => Hold(new Hashtable { [text] = 1 }, each => each.Keys.Cast<object>().Single()),
        ["NameValueCollection"] = text => Hold(new NameValueCollection { ["key"] = text }, each => each.GetValues("key")[0]),
        ["entities in a set by reference"] = text => Hold(new HashSet<Derived>(ReferenceEqualityComparer.Instance) { new(text) }, each => each.Single().Text),
        ["ExpandoObject"] = text => Hold<IDictionary<string, object>>(Expando(text), each => each["key"]),
        ["MemoryCache"] = text => Hold(Cache(text), each => each.Get("key")),
        ["DataTable"] = text => Hold(new DataTable { Columns = { "City" }, Rows = { new object[] { text } } }, each => each.Rows[0]["City"]),
        ["XDocument text"] = text => Hold(XDocument.Parse($"<a><b>{text}</b></a>"), each => each.Root.Element("b").Value),
        ["XDocument attribute"] = text => Hold(XDocument.Parse($"<a b='{text}'/>"), each => each.Root.Attribute("b").Value),
        ["JObject value"] = text => Hold(JObject.Parse($"{{a:['{text}']}}"), each => ((JValue)each["a"][0]).Value),
        ["JObject key"] = text => Hold(JObject.Parse($"{{{text}:1}}"), each => each.Properties().Single().Name),
        ["JsonNode value"] = text => Hold(new JsonObject { ["a"] = new JsonArray(text) }, each => each["a"][0].GetValue<string>()),
        ["JsonNode key"] = text => Hold(Opened(JsonNode.Parse($$"""{"{{text}}":1}""").AsObject()), each => each.Single().Key),
        ["beside pointers"] = text => Hold(new Unmanaged { Text = text }, each => each.Text),
        ["RubyHash"] = text => Hold(new RubyHash { [1] = text }, each => each[1]),
    };

    public static TheoryData<string> Places => [.. Holders.Keys];

    [Theory]
    [MemberData(nameof(Places))]
    public void Copies_become_one_shared_string_in(string place)
    {
        string text = Heap.FreshName();
        var copies = Enumerable.Range(0, 3).Select(_ => Holders[place](new string(text))).ToList();
        Assert.NotSame(copies[0].Read(), copies[1].Read());

        SharedString.ShareAll(copies.Select(copy => copy.Holder).ToArray());
        Assert.All(copies, copy => Assert.Same(SharedString.Of(text), copy.Read()));
    }

    [Fact]
    public void No_value_changes_in_generated_trees()
    {
        Gen<object> texts = Gen.String[Gen.Char["ab"], 0, 3].Select(text => (object)new string(text));
        Gen<object> trees = Gen.Recursive<object>((depth, tree) => depth == 4 ? texts : Gen.OneOf(
            texts,
            tree.List[0, 4].Select(items => (object)items),
            Gen.Dictionary(texts.Select(key => (string)key), tree)[0, 3].Select(members => (object)members),
            Gen.Select(tree, tree, (left, right) => (object)KeyValuePair.Create(left, new[] { right }))));
        trees.Check(tree =>
        {
            string before = JsonSerializer.Serialize(tree);
            SharedString.ShareAll(tree);
            Assert.Equal(before, JsonSerializer.Serialize(tree));
        });
    }

    [Fact]
    public void The_result_counts_references_and_each_string_once()
    {
        string text = Heap.FreshName();
        long before = GC.GetAllocatedBytesForCurrentThread();
        string copy = new(text);
        long size = GC.GetAllocatedBytesForCurrentThread() - before;

        string[] texts = [text, text, copy, copy, copy, new(text), null];
        ShareAllResult result = SharedString.ShareAll(texts);
        Assert.Equal((4, 2 * size), (result.ChangedReferences, result.SavedBytes));
        Assert.Equal(default, SharedString.ShareAll(texts));
    }

    [Fact]
    public void The_heap_shrinks_by_what_the_result_says()
    {
        string[] texts = [.. Enumerable.Range(0, 300_000).Select(i => $"city number {i % 50}")];
        string[] again = [.. texts];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long saved = SharedString.ShareAll((texts, again)).SavedBytes;
        Assert.InRange(before - GC.GetTotalMemory(forceFullCollection: true), saved * 0.95, saved * 1.05);
        GC.KeepAlive((texts, again));
    }

    [Fact]
    public async Task The_result_is_exact_while_collections_move_the_strings()
    {
        using var done = new CancellationTokenSource();
        Task collecting = Task.Run(async () =>
        {
            for (; !done.IsCancellationRequested; await Task.Delay(1))
                GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true);
        });
        for (int round = 0; round < 10; round++)
        {
            // Five chars take 32 bytes in a 64-bit process.
            string[] texts = [.. Enumerable.Range(0, 50_000).Select(i => $"#{i % 10}@{round}#")];
            Assert.Equal(32 * (50_000 - 10), SharedString.ShareAll((texts, texts.ToArray())).SavedBytes);
        }

        await done.CancelAsync();
        await collecting;
    }

    [Fact]
    public void A_value_that_occurs_once_does_not_enter_the_table_but_takes_a_string_that_is_there()
    {
        string single = Heap.FreshName(), known = SharedString.Of(Heap.FreshName());
        string[] texts = [single, single, new(known)];
        SharedString.ShareAll(texts);
        Assert.Null(SharedString.NameTable.Get(single));
        Assert.Same(known, texts[2]);
    }

    [Fact]
    public void A_ring_of_a_million_links_is_fine()
    {
        string text = Heap.FreshName()[..12];
        Link first = new() { Text = new(text) }, last = first;
        for (int i = 1; i < 1_000_000; i++)
            last = last.Next = new() { Text = new(text) };

        last.Next = first;
        Assert.Equal(999_999, SharedString.ShareAll(first).ChangedReferences);
    }

    [Fact]
    public async Task No_write_of_another_thread_is_lost()
    {
        string[] slots = [.. Enumerable.Repeat("0", 64)];
        var list = new List<string>();
        var map = new ConcurrentDictionary<string, string>();
        Task writer = Task.Run(() =>
        {
            for (int round = 1; round <= 20_000; round++)
            {
                for (int i = 0; i < slots.Length; i++)
                    Assert.Equal($"{round - 1}", Interlocked.Exchange(ref slots[i], $"{round}"));

                list.Add($"{round % 700}");
                map[$"{round % 700}"] = $"{round % 700}";
            }
        });
        do
            SharedString.ShareAll((slots, list, map));
        while (!writer.IsCompleted);

        await writer;
        Assert.Equal(Enumerable.Range(1, 20_000).Select(round => $"{round % 700}"), list);
        Assert.Equal(700, map.Count(entry => map[entry.Key] == entry.Key));
    }

    [Fact]
    public void Null_is_refused() => Assert.Throws<ArgumentNullException>(() => SharedString.ShareAll(null));

    private static (object, Func<object>) Hold<T>(T holder, Func<T, object> read) => (holder, () => read(holder));

    private static StrongBox<Three> Inline(string text)
    {
        var box = new StrongBox<Three>();
        box.Value[2] = text;
        return box;
    }

    private static ExpandoObject Expando(string text)
    {
        var expando = new ExpandoObject();
        expando.TryAdd("key", text);
        return expando;
    }

    private static MemoryCache Cache(string text)
    {
        var cache = new MemoryCache(new MemoryCacheOptions());
        cache.Set("key", text);
        return cache;
    }

    // A parsed node has no strings until it is first read.
    private static JsonObject Opened(JsonObject node) => node.Count > 0 ? node : null;

    [InlineArray(3)]
    private struct Three
    {
        private string _first;
    }

    private sealed unsafe class Unmanaged
    {
        public int* Pointer { get; set; }

        public int*[] Pointers { get; } = new int*[1];

        public delegate*<void> Function { get; set; }

        public string Text { get; init; }
    }

    private class Base(string text)
    {
        private readonly string _text = text;

        public string Text => _text;
    }

    private sealed class Derived(string text) : Base(text);

    private sealed class Link
    {
        public string Text { get; init; }

        public Link Next { get; set; }
    }
}
