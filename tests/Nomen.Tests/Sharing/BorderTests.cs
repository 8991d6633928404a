using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Microsoft.AspNetCore.Http;

namespace Nomen.Tests.Sharing;

/// <summary>Where the walk stops. In each test, a shared string waits to replace the one that must stay.</summary>
public class BorderTests
{
    private static readonly IEqualityComparer<object> ByReference = ReferenceEqualityComparer.Instance;

    // Each makes a collection with a key, and gives that with its way to find a key.
    private static readonly Dictionary<string, Func<string, (object Collection, Func<string, bool> Has)>> Keyed = new()
    {
        ["Dictionary"] = key => Find(new Dictionary<string, int>(ByReference) { [key] = 1 }, (each, sought) => each.ContainsKey(sought)),
        ["HashSet of objects"] = key => Find(new HashSet<object>(ByReference) { key }, (each, sought) => each.Contains(sought)),
        ["ConcurrentDictionary"] = key => Find(new ConcurrentDictionary<string, int>(ByReference) { [key] = 1 }, (each, sought) => each.ContainsKey(sought)),
        ["FrozenSet"] = key => Find(new[] { key }.ToFrozenSet<string>(ByReference), (each, sought) => each.Contains(sought)),
        ["ImmutableDictionary"] = key => Find(ImmutableDictionary.Create<string, int>(ByReference).Add(key, 1), (each, sought) => each.ContainsKey(sought)),
        ["ImmutableHashSet"] = key => Find(ImmutableHashSet.Create<string>(ByReference, key), (each, sought) => each.Contains(sought)),
        ["Lookup"] = key => Find(new[] { key }.ToLookup<string, string>(each => each, ByReference), (each, sought) => each.Contains(sought)),
        ["Hashtable"] = key => Find(new Hashtable(ReferenceEqualityComparer.Instance) { [key] = 1 }, (each, sought) => each.Contains(sought)),
        ["own comparer"] = key => Find(
            new HashSet<string>(EqualityComparer<string>.Create(ReferenceEquals, RuntimeHelpers.GetHashCode)) { key }, (each, sought) => each.Contains(sought)),
        ["weak table"] = key => Find(new ConditionalWeakTable<string, object> { { key, 1 } }, (each, sought) => each.TryGetValue(sought, out _)),
        ["name table"] = key => Find(NameTableWith(key), (each, sought) => ReferenceEquals(each.Get(sought), sought)),
    };

    private static readonly Dictionary<string, Func<string[], object>> Far = new()
    {
        ["delegate"] = texts => new Func<object>(() => texts),
        ["task"] = Task.FromResult,
        ["expression"] = Expression.Constant,
        ["service provider"] = texts => new Services(texts),
        ["HTTP context"] = texts => new DefaultHttpContext { Items = { [1] = texts } },
        ["exception"] = texts => new InvalidOperationException { Data = { [1] = texts } },
        ["weak reference"] = texts => new WeakReference(texts),
        ["thread-local value"] = texts => new ThreadLocal<object> { Value = texts },
    };

    private readonly string _shared = SharedString.Of(Heap.FreshName());

    public static TheoryData<string> Collections => [.. Keyed.Keys];

    public static TheoryData<string> Gateways => [.. Far.Keys];

    [Theory]
    [MemberData(nameof(Collections))]
    public void A_key_by_reference_is_still_found_also_through_another_holder(string kind)
    {
        string[] before = [new(_shared), new(_shared)];
        var (collection, has) = Keyed[kind](before[0]);
        string[] after = [before[0]];

        SharedString.ShareAll(new[] { before, collection, after });
        Assert.True(has(before[0]) && has(after[0]));
        Assert.Same(_shared, before[1]);
    }

    [Theory]
    [MemberData(nameof(Gateways))]
    public void What_may_lead_to_the_whole_process_is_not_entered(string kind)
    {
        string[] texts = [new(_shared)];
        Assert.Equal(default, SharedString.ShareAll(new[] { Far[kind](texts), typeof(string), typeof(string).GetMethods(), AppDomain.CurrentDomain }));
        Assert.NotSame(_shared, texts[0]);
    }

    [Fact]
    public void XML_documents_still_answer()
    {
        string xml = $"<all><{_shared} {_shared}='1'>{_shared}</{_shared}><{_shared}/></all>";
        XmlDocument[] documents = [new(), new()];
        Array.ForEach(documents, document => document.LoadXml(xml));
        XPathNavigator navigator = new XPathDocument(XmlReader.Create(new StringReader(xml))).CreateNavigator();
        XDocument tree = XDocument.Parse(xml);

        SharedString.ShareAll((documents, documents[0].DocumentElement.FirstChild, navigator, tree));
        Assert.All(documents, document => Assert.Equal((2, 1), (document.GetElementsByTagName(_shared).Count, document.SelectNodes($"//@{_shared}").Count)));
        Assert.Equal((2, 2), (navigator.Select($"//{_shared}").Count, tree.Root.Elements(_shared).Count()));
    }

    [Fact]
    public void The_reserved_namespaces_of_LINQ_to_XML_keep_their_prefixes()
    {
        string held = SharedString.Of(new string(XNamespace.Xml.NamespaceName));
        XElement element = XElement.Parse("<a xml:lang='no'/>");
        SharedString.ShareAll(element);
        Assert.Equal("xml", element.GetPrefixOfNamespace(XNamespace.Xml));
        GC.KeepAlive(held);
    }

    [Fact]
    public void A_comparer_that_throws_on_a_strange_key_closes_its_collection()
    {
        var ids = EqualityComparer<string>.Create((a, b) => Guid.Parse(a[6..]) == Guid.Parse(b[6..]), _ => 0);
        HashSet<string> set = new(ids) { new(_shared) };
        Assert.Equal(default, SharedString.ShareAll(set));
    }

    [Fact]
    public void A_symbol_keeps_its_name_and_memory_its_equality()
    {
        Symbol symbol = Symbol.Of(new string(_shared));
        ReadOnlyMemory<char> memory = new string(_shared).AsMemory();
        var (name, box) = (symbol.Name, new StrongBox<ReadOnlyMemory<char>>(memory));

        SharedString.ShareAll((symbol, box));
        Assert.Same(name, symbol.Name);
        Assert.True(memory.Equals(box.Value));
    }

    [Fact]
    public void A_type_that_was_walked_can_be_unloaded()
    {
        WeakReference type = Heap.Drop(() =>
        {
            var context = new AssemblyLoadContext(null, isCollectible: true);
            Type copy = context.LoadFromAssemblyPath(typeof(Plain).Assembly.Location).GetType(typeof(Plain).FullName);
            Assert.Equal(1, SharedString.ShareAll(Activator.CreateInstance(copy, new string(_shared))).ChangedReferences);
            context.Unload();
            return copy;
        });
        for (int i = 0; i < 10 && type.IsAlive; i++)
            Heap.Collect();

        Assert.False(type.IsAlive);
    }

    private static (object, Func<string, bool>) Find<T>(T collection, Func<T, string, bool> has) => (collection, sought => has(collection, sought));

    private static NameTable NameTableWith(string name)
    {
        var table = new NameTable();
        table.Add(name);
        return table;
    }

    private sealed record Plain(string Text);

    private sealed class Services(object service) : IServiceProvider
    {
        public object GetService(Type serviceType) => service;
    }
}
