using Nomen;

namespace Shop;

/// <summary>Uses symbols well, uses them for ids, and leaks them.</summary>
public sealed class Leak
{
    public Leak(int count)
    {
        Statuses = [.. Enumerable.Range(0, count).Select(i => Symbol.Of($"status {i % 4}"))];
        Sessions = [.. Enumerable.Range(0, count).Select(i => new Session(Symbol.Of($"session {i}")))];
#pragma warning disable NOM104 // The leak is what the tool should find.
        for (int i = 0; i < 2 * count; i++)
            Symbol.Of($"request {i}").MakeImmortal();
#pragma warning restore NOM104

        SymbolTable.Sweep();
        GC.Collect();
        SymbolTableStatistics table = SymbolTable.GetStatistics();
        Console.WriteLine($"symbols {table.LiveCount} {table.ImmortalCount} {table.MemoryBytes}");
    }

    public List<Symbol> Statuses { get; }

    public List<Session> Sessions { get; }

    public sealed record Session(Symbol Id);
}

/// <summary>Has a ring of the user's objects, a long linked list, and lists nested as deep.</summary>
public sealed class Chains
{
    public Chains(int count)
    {
        Link last = Ring = new("link 0");
        for (int i = 1; i < count; i++)
            (Ring, Nested) = (new Link($"link {i % 4}") { Next = Ring }, [$"nested {i % 4}", Nested]);

        last.Next = Ring;
        List = new(Enumerable.Range(0, count).Select(i => $"list {i % 4}"));
    }

    public Link Ring { get; }

    public LinkedList<string> List { get; }

    public List<object> Nested { get; }

    public sealed class Link(string text)
    {
        public string Text { get; } = text;

        public Link Next { get; set; }
    }
}

/// <summary>Has keys and values that would be markup, if they were not kept as text.</summary>
public sealed class Hostile(int count)
{
    public const string Key = "</script><img src=x onerror=alert(1)>\"'&amp;", Value = "<b>[red]\e[2J\ud800\uffff";

    public List<Dictionary<string, string>> Rows { get; } =
        [.. Enumerable.Range(0, count).Select(i => new Dictionary<string, string> { [Key] = new(Value), ["plain"] = $"a longer secret {i % 50}" })];

    public List<Sale> Sales { get; } = [.. Enumerable.Range(0, 2 * count).Select(i => new Sale { Id = $"sale-{i}", City = $"City number {i % 50}" })];
}

/// <summary>Allocates flat out, on a thread that has the only reference to its duplicates.</summary>
internal static class Busy
{
    public static Thread Run(int count)
    {
        using var started = new ManualResetEventSlim();
        var thread = new Thread(() => Churn(count, started)) { IsBackground = true };
        thread.Start();
        started.Wait();
        return thread;
    }

    private static void Churn(int count, ManualResetEventSlim started)
    {
        Sale[] sales = [.. Enumerable.Range(0, count).Select(i => new Sale { City = $"City number {i % 50}" })];
        started.Set();
        for (long i = 0; ; i++)
            sales[i % sales.Length].Id = $"sale-{i}";
    }
}
