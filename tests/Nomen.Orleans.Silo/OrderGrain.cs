namespace Nomen.Orleans.Silo;

[GenerateSerializer]
public sealed record Order(Symbol Status, SymbolSet Flags, SymbolMap<Symbol> Routes, Dictionary<Symbol, int> Counts)
{
    public Symbol[] Symbols() => [Status, .. Flags, .. Routes.Keys, .. Routes.Values, .. Counts.Keys];
}

public interface IOrderGrain : IGrainWithIntegerKey
{
    Task<int> ProcessId();

    /// <summary>Stores the orders, and says whether all their symbols arrived as this process's own.</summary>
    Task<bool> Save(Order[] orders);

    Task<bool> SaveAt(IOrderGrain other, Order[] orders);

    Task<Order[]> Reload();
}

public sealed class OrderGrain([PersistentState("orders")] IPersistentState<List<Order>> stored) : Grain, IOrderGrain
{
    public Task<int> ProcessId() => Task.FromResult(Environment.ProcessId);

    public async Task<bool> Save(Order[] orders)
    {
        stored.State = [.. orders];
        await stored.WriteStateAsync();
        return AreOwn(orders);
    }

    public Task<bool> SaveAt(IOrderGrain other, Order[] orders) => other.Save(orders);

    public async Task<Order[]> Reload()
    {
        stored.State = [];
        await stored.ReadStateAsync();
        return AreOwn(stored.State) ? [.. stored.State] : throw new InvalidOperationException("Storage gave a twin.");
    }

    private static bool AreOwn(IEnumerable<Order> orders) => orders.SelectMany(order => order.Symbols()).All(symbol => symbol == Symbol.Of(symbol.Name));
}
