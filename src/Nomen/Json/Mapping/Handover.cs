using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nomen.Ruby;

namespace Nomen.Json.Mapping;

/// <summary>Passes the values of untyped members around the JSON, which has only a ticket for each. So they arrive as the very same objects.</summary>
internal readonly struct Handover(List<object>? outer) : IDisposable
{
    public static readonly JsonConverter[] Converters =
    [
        new Redeemer<object>(), new Redeemer<RubyHash>(), new Redeemer<RubyObject>(),
        new Redeemer<RubyOpaque>(), new Redeemer<IndifferentMap>(), new Redeemer<BigInteger>(),
    ];

    // Converters are shared by all calls, and the serializer gives them no state of the caller's.
    [ThreadStatic]
    private static List<object>? _waiting;

    private interface IRedeemer;

    /// <summary>Starts a call. A user's converter or constructor may start another within it.</summary>
    public static Handover Begin()
    {
        var handover = new Handover(_waiting);
        _waiting = [];
        return handover;
    }

    public static bool IsUsedBy(JsonConverter converter) => converter is IRedeemer;

    public static int TicketFor(object value)
    {
        _waiting!.Add(value);
        return _waiting.Count - 1;
    }

    public void Dispose() => _waiting = outer;

    private sealed class Redeemer<T> : JsonConverter<T>, IRedeemer
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number && _waiting?.ElementAtOrDefault(reader.GetInt32()) is T value
                ? value
                : throw new JsonException();

        public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            int.TryParse(reader.ValueSpan, out int ticket) && _waiting?.ElementAtOrDefault(ticket) is T key
                ? key
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            throw new NotSupportedException("These options only read.");
    }
}
