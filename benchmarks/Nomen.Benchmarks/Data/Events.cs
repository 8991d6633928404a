using System.Text.Json;

namespace Nomen.Benchmarks.Data;

/// <summary>Made-up records with the shape of a web shop's event log.</summary>
internal static class Events
{
    /// <summary>One unique id, one of 5,000 users, six names from short lists, and a number.</summary>
    public static IEnumerable<string> AsJson(int count)
    {
        var random = new Random(1);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        return Enumerable.Range(0, count).Select(i => JsonSerializer.Serialize(new
        {
            id = $"{random.NextInt64():x16}",
            user = $"user_{random.Next(5_000)}",
            action = Pick("page_view", "add_to_cart", "checkout", "refund"),
            status = Pick("ok", "retried", "failed"),
            client = new { country = Pick("DE", "JP", "US", "BR", "IN"), platform = Pick("web", "ios", "android") },
            tags = new[] { Pick("promo", "beta"), Pick("returning", "new") },
            ms = random.Next(900),
        }));
    }
}
