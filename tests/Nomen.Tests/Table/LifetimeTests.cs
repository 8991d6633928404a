using System.Diagnostics.Metrics;
using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Nomen.Table;

namespace Nomen.Tests.Table;

/// <summary>The table's start and end, each seen in a fresh copy of Nomen.</summary>
public class LifetimeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_listener_may_use_symbols_or_throw_while_the_instruments_are_published(bool throws)
    {
        Func<string, object> intern = null;
        List<object> heard = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (intern is null)
                return;

            heard.Add(intern(instrument.Name));
            if (throws)
                throw new InvalidOperationException();
        };
        listener.Start();
        var context = new AssemblyLoadContext(null, isCollectible: true);
        intern = LoadCopy(context);

        Assert.Same(intern("nomen.symbols.live"), heard[0]);
        Assert.Equal(4, heard.Count);
        context.Unload();
    }

    [Fact]
    public void One_scrape_is_one_pass()
    {
        int passes = 0;
        var scrape = new Scrape(() => new(++passes, 0, 0, 0));
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2], "abcdabcd".Select(instrument => scrape.For($"{instrument}").Living));
    }

    [Fact]
    public void An_unloaded_copy_frees_its_handles()
    {
        const int Names = 100_000;
        using var handles = new HandleCounter();
        long before = handles.Count();
        WeakReference context = UseAndUnload(Names, () => Assert.InRange(handles.Count() - before, Names * 0.9, Names * 2));
        for (int i = 0; i < 10 && context.IsAlive; i++)
            Heap.Collect();

        Heap.Collect();
        Assert.False(context.IsAlive);
        Assert.InRange(handles.Count(), 0, before + (Names / 10));
    }

    [Fact]
    public void A_copy_that_is_first_used_while_its_context_unloads_still_goes() => AssertUnloads(context =>
    {
        Func<string, object> intern = LoadCopy(context);
        context.Unloading += _ => intern("farewell");
        context.Unload();
    });

    [Fact]
    public void A_copy_that_is_first_used_after_Unload_still_goes() => AssertUnloads(context =>
    {
        Func<string, object> intern = LoadCopy(context);
        context.Unload();
        intern("farewell");
    });

    [Fact]
    public void A_copy_goes_when_its_context_is_merely_dropped() => AssertUnloads(context => LoadCopy(context)("farewell"));

    [Fact]
    public void Work_that_a_finalizer_queued_gets_no_twin()
    {
        var queue = new System.Collections.Concurrent.ConcurrentQueue<(WeakTable<HeldSymbol> Table, Symbol Held)>();
        Heap.Drop(() => new Queuer(new(), queue.Enqueue));
        Heap.Collect();

        var (table, held) = Assert.Single(queue);
        Assert.Same(held, table.Intern("queued"));
    }

    private static void AssertUnloads(Action<AssemblyLoadContext> use)
    {
        WeakReference copy = Heap.Drop(() =>
        {
            var context = new AssemblyLoadContext(null, isCollectible: true);
            object assembly = context.LoadFromAssemblyPath(typeof(Symbol).Assembly.Location);
            use(context);
            return assembly;
        });
        for (int i = 0; i < 10 && copy.IsAlive; i++)
            Heap.Collect();

        Assert.False(copy.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseAndUnload(int names, Action whileHeld)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        List<object> held = [.. Enumerable.Range(0, names).Select(i => $"name_{i}").Select(LoadCopy(context))];
        whileHeld();
        GC.KeepAlive(held);
        context.Unload();
        return new(context, trackResurrection: true);
    }

    private static Func<string, object> LoadCopy(AssemblyLoadContext context) =>
        context.LoadFromAssemblyPath(typeof(Symbol).Assembly.Location).GetType("Nomen.Symbol").GetMethod("Of", [typeof(string)]).CreateDelegate<Func<string, object>>();

    /// <summary>As a plugin's object that dies with its copy of Nomen, and hands work to another thread as it does.</summary>
    private sealed class Queuer(WeakTable<HeldSymbol> table, Action<(WeakTable<HeldSymbol>, Symbol)> queue)
    {
        private readonly Symbol _held = table.Intern("queued");

        ~Queuer() => queue((table, _held));
    }

    /// <summary>Hears the number of handles, which the runtime reports after each collection.</summary>
    private sealed class HandleCounter : EventListener
    {
        private readonly System.Collections.Concurrent.BlockingCollection<(uint Collection, uint Handles)> _reports = [];
        private uint _collection;

        public long Count()
        {
            Heap.Collect();
            int latest = GC.CollectionCount(0);
            while (_reports.TryTake(out var report, TimeSpan.FromMinutes(1)))
            {
                if (report.Collection >= latest)
                    return report.Handles;
            }

            throw new TimeoutException("The runtime reported no collection.");
        }

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
                EnableEvents(eventSource, EventLevel.Informational, (EventKeywords)1);
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (eventData.EventName.StartsWith("GCEnd", StringComparison.Ordinal))
                _collection = (uint)eventData.Payload[0];
            else if (eventData.EventName.StartsWith("GCHeapStats", StringComparison.Ordinal))
                _reports.Add((_collection, (uint)eventData.Payload[eventData.PayloadNames.IndexOf("GCHandleCount")]));
        }
    }
}
