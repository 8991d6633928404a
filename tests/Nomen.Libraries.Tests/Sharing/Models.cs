using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

#nullable enable

// Each model stands twice, with the attribute and without, under one name.
namespace Nomen.Libraries.Tests.Sharing.Marked
{
    public sealed partial class Order
    {
        public long Id { get; set; }

        [SharedString, Required, MaxLength(40)]
        public required partial string City { get; set; }

        public int Count { get; set; }

        [SharedString]
        public partial string? Note { get; init; }

        [SharedString]
        public partial string Kind { get; set; }
        private string _sharedKind = "plain";
    }

    public sealed partial record Sale(long Id, [SharedString][property: MaxLength(40), JsonPropertyName("city")] string City, long Count, [SharedString] string? Note);

    [JsonSerializable(typeof(List<Order>))]
    [JsonSerializable(typeof(List<Sale>))]
    internal sealed partial class SharedContext : JsonSerializerContext;
}

namespace Nomen.Libraries.Tests.Sharing.Plain
{
    public sealed class Order
    {
        public long Id { get; set; }

        [Required, MaxLength(40)]
        public required string City { get; set; }

        public int Count { get; set; }

        public string? Note { get; init; }

        public string Kind { get; set; } = "plain";
    }

    public sealed record Sale(long Id, [property: MaxLength(40), JsonPropertyName("city")] string City, long Count, string? Note);

    [JsonSerializable(typeof(List<Order>))]
    [JsonSerializable(typeof(List<Sale>))]
    internal sealed partial class PlainContext : JsonSerializerContext;
}
