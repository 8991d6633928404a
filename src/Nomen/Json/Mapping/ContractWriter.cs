using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Nomen.Ruby;
using Nomen.Text;
using Entry = System.Collections.Generic.KeyValuePair<object?, object?>;

namespace Nomen.Json.Mapping;

/// <summary>Writes a Ruby value as the JSON that a type's contract expects. What the type has no member for is not even looked at.</summary>
/// <param name="writer">Takes the JSON.</param>
/// <param name="options">Has the contracts.</param>
/// <param name="fault">What the serializer said of the same JSON, to be thrown with the path of the value that it is about.</param>
internal sealed class ContractWriter(Utf8JsonWriter writer, JsonSerializerOptions options, JsonException? fault)
{
    private static readonly RubyJsonOptions Leaves =
        new() { IsoTimes = true, BytesAsBase64 = true, Unrepresentable = Unrepresentable.WriteText };

    private readonly Trail _trail = new();
    private readonly List<(object Value, Type Type)> _open = [];

    /// <param name="value">The value.</param>
    /// <param name="type">The type that is to take it.</param>
    /// <param name="hasOwnConverter">Whether its member names a converter, which then gets plain JSON.</param>
    public void Write(object? value, Type type, bool hasOwnConverter = false)
    {
        value = RubyValues.Normalize(value);
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (value is null)
            writer.WriteNullValue();
        else if (hasOwnConverter)
            WritePlain(value, type);
        else if (options.GetTypeInfo(type) is var contract && contract.Kind == JsonTypeInfoKind.None)
            WriteLeaf(value, contract);
        else
            WriteContainer(value, contract);

        if (fault is not null && writer.BytesCommitted + writer.BytesPending >= fault.BytePositionInLine)
            throw Misfit(value, type, fault);
    }

    private static IEnumerable<Entry>? EntriesOf(object value) => value switch
    {
        // An OpenStruct, for one, has its fields in its payload.
        RubyObject { Kind: RubyObjectKind.MarshalDump } dumped when dumped.Dig(RubyObject.Payload) is RubyHash payload => payload,
        RubyObject inner => RubyValues.Entries(inner.Attributes),
        _ => RubyValues.Entries(value),
    };

    private void WriteAt(object? step, object? value, Type type, bool hasOwnConverter = false)
    {
        _trail.Enter(step);
        Write(value, type, hasOwnConverter);
        _trail.Leave();
    }

    private void WriteLeaf(object value, JsonTypeInfo contract)
    {
        Type type = contract.Type;
        if (Handover.IsUsedBy(contract.Converter))
            writer.WriteNumberValue(Handover.TicketFor(Handed(value, type)));
        else if (type.IsEnum && MemberOf(type, value) is { } member)
            writer.WriteRawValue(member.ToString("D"));
        else if (type == typeof(byte[]) && value is string)
            WritePlain(Lossless.ConvertOnRequest(value, type)!, type);
        else if (type == typeof(DateTimeOffset) || type == typeof(DateTime))
            WritePlain(Lossless.ConvertOnRequest(value, type) ?? value, type);
        else if ((type == typeof(string) || type == typeof(Symbol)) && value is byte[] or double)
            throw Misfit(value, type);
        else
            WritePlain(value, type);
    }

    private object Handed(object value, Type type)
    {
        if (type.IsInstanceOfType(value))
            return value;

        if (type == typeof(IndifferentMap) && EntriesOf(value) is { } entries)
            return new IndifferentMap(entries);

        return Lossless.Convert(value, type) ?? throw Misfit(value, type);
    }

    /// <returns>Null for a name that only a converter of the user's may know.</returns>
    private Enum? MemberOf(Type type, object value) => value switch
    {
        string or Symbol => EnumNames.Of(type).Find(value.ToString()!),
        long number when Enum.ToObject(type, number) is Enum member && IsKnown(member, number) => member,
        _ => throw Misfit(value, type),
    };

    // A value that no member and no set of flags has is printed as its number.
    private static bool IsKnown(Enum member, long number) =>
        member.ToString("D") == RubyLiteral.Inspect(number) && member.ToString() != member.ToString("D");

    private void WritePlain(object value, Type type)
    {
        try
        {
            new JsonValueWriter(writer, Leaves).Write(value);
        }
        catch (ArgumentException error)
        {
            throw Misfit(value, type, error);
        }
    }

    private void WriteContainer(object value, JsonTypeInfo contract)
    {
        if (_open.Exists(outer => outer.Value == value && outer.Type == contract.Type))
            throw Error($"refers back to a {Name(contract.Type)} that it is part of; leave that member out, or make it an object");

        if (_open.Count >= RubyValues.MaxDepth)
            throw Error($"nests deeper than the limit of {RubyValues.MaxDepth}");

        _open.Add((value, contract.Type));
        IEnumerable<Entry>? entries = EntriesOf(value);
        if (contract.Kind == JsonTypeInfoKind.Enumerable)
            WriteItems((entries is null ? RubyValues.Items(value) : null) ?? throw Misfit(value, contract.Type), contract);
        else if (contract.Kind == JsonTypeInfoKind.Dictionary)
            WriteDictionary(entries ?? throw Misfit(value, contract.Type), contract);
        else
            WriteObject(entries ?? throw Misfit(value, contract.Type), contract);

        _open.RemoveAt(_open.Count - 1);
    }

    private void WriteItems(IEnumerable<object?> items, JsonTypeInfo contract)
    {
        writer.WriteStartArray();
        foreach (var (index, item) in items.Index())
            WriteAt(RubyValues.Box(index), item, contract.ElementType!);

        writer.WriteEndArray();
    }

    private void WriteDictionary(IEnumerable<Entry> entries, JsonTypeInfo contract)
    {
        writer.WriteStartObject();
        WriteEntries(entries, contract);
        writer.WriteEndObject();
    }

    private void WriteEntries(IEnumerable<Entry> entries, JsonTypeInfo contract)
    {
        Dictionary<string, object?> written = [];
        foreach (var (key, value) in entries)
        {
            string name = NameFor(key, contract.KeyType ?? typeof(string));
            if (!written.TryAdd(name, key))
                throw TwoKeys(written[name], key, "one key");

            writer.WritePropertyName(name);
            if (fault is not null && writer.BytesCommitted + writer.BytesPending >= fault.BytePositionInLine)
                throw Error($"has the key {InspectWriter.Describe(key)}, which does not fit {Name(contract.KeyType!)}", fault);

            WriteAt(key, value, contract.ElementType ?? typeof(object), hasOwnConverter: contract.ElementType is null);
        }
    }

    private string NameFor(object? key, Type type) => key switch
    {
        null or byte[] => throw Error($"has the key {InspectWriter.Describe(key)}, which does not fit {Name(type)}"),
        _ when Handover.IsUsedBy(options.GetTypeInfo(type).Converter) => RubyLiteral.Inspect(Handover.TicketFor(Handed(key, type))),
        _ when type.IsEnum && MemberOf(type, key) is { } member => member.ToString("D"),
        _ => ExactTime.Of(key)?.ToIso() ?? InspectWriter.ToText(key),
    };

    private void WriteObject(IEnumerable<Entry> entries, JsonTypeInfo contract)
    {
        var index = MemberIndex.Of(contract);
        var (found, others) = Match(entries, index);
        if (others.Count > 0 && index.Rest is null && RefusesOthers(contract))
            throw Error($"has the key {InspectWriter.Describe(others[0].Key)}, for which {Name(contract.Type)} has no member");

        writer.WriteStartObject();
        foreach (var (member, (entry, fit)) in index.Members.Zip(found))
        {
            if (fit != MemberIndex.Fit.None)
            {
                writer.WritePropertyName(member.Name);
                WriteAt(entry.Key, entry.Value, member.PropertyType, hasOwnConverter: member.CustomConverter is not null);
            }
            else if (MemberIndex.IsNeeded(member))
            {
                throw Error(
                    $"has no {NameStyles.Snake(member.Name)}, which {Name(contract.Type)} needs; make it nullable, or give it a default");
            }
        }

        if (index.Rest is { } rest)
            WriteEntries(others, options.GetTypeInfo(rest.PropertyType));

        writer.WriteEndObject();
    }

    private bool RefusesOthers(JsonTypeInfo contract) =>
        (contract.UnmappedMemberHandling ?? options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Disallow;

    /// <summary>The entry for each member, and those that are left over.</summary>
    private ((Entry Entry, MemberIndex.Fit Fit)[] Found, List<Entry> Others) Match(IEnumerable<Entry> entries, MemberIndex index)
    {
        var found = new (Entry Entry, MemberIndex.Fit Fit)[index.Members.Length];
        List<(int Member, Entry Entry, MemberIndex.Fit Fit)> losers = [];
        List<Entry> others = [];
        foreach (Entry entry in entries)
        {
            var (member, fit) = entry.Key is string or Symbol ? index.Find(entry.Key.ToString()!) : default;
            if (fit == MemberIndex.Fit.None)
            {
                others.Add(entry);
                continue;
            }

            var candidate = (Entry: entry, Fit: fit);
            if (fit > found[member].Fit)
                (found[member], candidate) = (candidate, found[member]);

            if (candidate.Fit != MemberIndex.Fit.None)
                losers.Add((member, candidate.Entry, candidate.Fit));
        }

        foreach (var (member, entry, fit) in losers)
            others.Add(fit < found[member].Fit ? entry : throw TwoKeys(found[member].Entry.Key, entry.Key, index.Members[member].Name));

        return (found, others);
    }

    private static string Name(Type type) => TypeNames.Short(type);

    private InvalidCastException TwoKeys(object? one, object? other, string target) =>
        Error($"has both {InspectWriter.Describe(one)} and {InspectWriter.Describe(other)}, which would be {target}");

    private InvalidCastException Misfit(object? value, Type type, Exception? cause = null)
    {
        string what = value switch
        {
            null => "nil",
            RubyObject inner => $"a {inner.ClassName}",
            Symbol or bool or long or double => RubyLiteral.Inspect(value),
            _ => $"a {Name(value.GetType())}",
        };
        return Error($"is {what}, and does not fit {Name(type)}", cause);
    }

    private InvalidCastException Error(string fact, Exception? cause = null) => new($"The value {_trail.Place} {fact}.", cause);
}
