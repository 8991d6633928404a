using System.Data;
using System.Text.Json;

namespace Shop;

internal sealed record Order(string Id, string City, string Status);

/// <summary>Data as a program gets it from a parser or a database: every value is a new string.</summary>
internal sealed class Store
{
    private static readonly string[] Cities = ["Oslo", "Trondheim", "Bergen", "Stavanger", "Kristiansand"];
    private static readonly string[] Statuses = ["paid", "shipped", "returned"];

    public Store(int count)
    {
        IEnumerable<Order> orders = Enumerable.Range(0, count).Select(i => new Order($"order-{i}", Cities[i % 5], Statuses[i % 3]));
        Orders = ThroughJson(orders.ToList());
        Events = ThroughJson(orders.Take(count / 4).Select(EventOf).ToList());
        foreach (Order order in ThroughJson(orders.Take(count / 2).ToList()))
            Deliveries.Rows.Add($"parcel for {order.Id}", order.City);
    }

    public List<Order> Orders { get; }

    public List<Dictionary<string, string>> Events { get; }

    public DataTable Deliveries { get; } = new() { Columns = { "Parcel", "Depot" } };

    private static Dictionary<string, string> EventOf(Order order) => new() { ["order"] = order.Id, ["kind"] = $"order.{order.Status}" };

    private static T ThroughJson<T>(T data)
    {
        using var json = new MemoryStream();
        JsonSerializer.Serialize(json, data);
        json.Position = 0;
        return JsonSerializer.Deserialize<T>(json)!;
    }
}
