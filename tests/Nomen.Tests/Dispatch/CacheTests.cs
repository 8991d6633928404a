using System.Runtime.Loader;
using Nomen.Dispatch;
using static Nomen.Symbol;

namespace Nomen.Tests.Dispatch;

public class CacheTests
{
    [Fact]
    public void Simultaneous_first_calls_agree()
    {
        using var start = new Barrier(16);
        Symbol name = Of("value");
        var results = Enumerable.Range(0, 16).Select(_ => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return (new Untouched(3).Send(name), name.ToProc<Untouched, int>());
            },
            TaskCreationOptions.LongRunning)).ToList().Select(task => task.Result).ToList();
        Assert.Equal(3, Assert.Single(results.Distinct()).Item1);
    }

    [Fact]
    public void A_million_misses_leave_nothing_behind()
    {
        var ann = new Person("");
        ann.RespondsTo(Of("kind"));
        Heap.Collect();
        int before = SymbolTable.Count;
        for (int i = 0; i < 1_000_000; i++)
            Assert.False(ann.RespondsTo(Of($"missing_{i}")));

        Heap.Collect();
        Assert.InRange(SymbolTable.Count, 0, before + 10);
    }

    [Fact]
    public void A_hit_does_not_keep_its_symbol_alive()
    {
        WeakReference name = Heap.Drop(() =>
        {
            Symbol symbol = Of("only_here");
            Assert.Equal([1, 1, 1], [new Untouched(1).Send(symbol), symbol.ToProc<Untouched, int>()(new(1)), symbol.ToProc()(new Untouched(1))]);
            return symbol;
        });
        Heap.Collect();
        Assert.False(name.IsAlive);
        Assert.Equal(2, new Untouched(2).Send(Of("only_here")));
    }

    [Fact]
    public void A_collectible_context_unloads_after_its_types_were_receivers_and_arguments()
    {
        WeakReference context = Heap.Drop(() =>
        {
            var plugins = new AssemblyLoadContext(null, isCollectible: true);
            plugins.LoadFromAssemblyPath(typeof(Plugin).Assembly.Location).GetType(typeof(Plugin).FullName).Send(Of("run"));
            plugins.Unload();
            return plugins;
        });
        for (int i = 0; i < 20 && context.IsAlive; i++)
            Heap.Collect();

        Assert.False(context.IsAlive);
    }

    private sealed record Untouched(int Value)
    {
        public int OnlyHere => Value;
    }

    private sealed class Plugin : OpenObject
    {
        public static void Run()
        {
            var ann = new Person("");
            Assert.True(ann.GetType().IsCollectible);
            Assert.Equal("person", ann.Send(Of("kind")));
            Assert.Equal("person", Of("kind").ToProc<Person, string>()(ann));
            Assert.Equal(30, ann.InstanceVariableGet(Of("@age")));
            new List<object>().Send(Of("add"), ann);
            new List<Person>().Send(Of("add"), ann);
            new System.Text.StringBuilder().Send(Of("append"), ann);
            OpenClass.DefineMethod<Plugin>(Of("work"), (_, _) => ann);
            Assert.Same(ann, new Plugin().Send(Of("work")));
        }
    }
}
