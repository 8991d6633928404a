using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Objects;
using Nomen.Sharing;

namespace Nomen.Cli.Heap.Owners;

/// <summary>What becomes of the way down from a member when it meets an object.</summary>
internal enum Passage
{
    /// <summary>It goes on, as <c>ShareAll</c> does.</summary>
    Open,

    /// <summary>It goes on, but <c>ShareAll</c> does not.</summary>
    Closed,

    /// <summary>It goes on only through the fields that lead to the user's data: a delegate's target, or a task's result.</summary>
    Doors,

    /// <summary>It ends, since such objects lead to the whole process.</summary>
    End,
}

/// <summary>What is known of the insides of other libraries. A field that is renamed loses its step, and no string.</summary>
internal static class Libraries
{
    private static readonly string[] WithDoors =
        ["System.MulticastDelegate,", "System.Threading.Tasks.Task`", "System.Threading.ThreadLocal"];

    private static readonly string[] Machinery =
    [
        "Microsoft.", "Nomen.Symbol,", "System.Data.Common.", "System.Diagnostics.", "System.Globalization.", "System.IO.",
        "System.Linq.Expressions.", "System.Net.", "System.Reflection.", "System.Runtime", "System.Security.", "System.Text.Json.Serial",
        "System.Text.Json.JsonSerializer", "System.Threading.", "System.Timers.",
    ];

    /// <summary>The fields by which the way goes on, with the property that reads each, if there is one.</summary>
    public static Dictionary<string, string?> Doors { get; } = new()
    {
        ["System.Delegate._target"] = null,
        ["System.MulticastDelegate._invocationList"] = null,
        ["System.Threading.Tasks.Task.m_result"] = ".Result",
        ["System.Threading.ThreadLocal._linkedSlot"] = null,
        ["System.Threading.ThreadLocal.LinkedSlot._next"] = null,
        ["System.Threading.ThreadLocal.LinkedSlot._value"] = ".Value",
    };

    /// <summary>The fields that mean something to a user. Inside other objects of a library, a path gains no steps.</summary>
    public static Dictionary<string, Step> Steps { get; } = new()
    {
        ["Dapper.SqlMapper.DapperRow.values"] = new() { Lead = Lead.Row, KeyFields = ["table", "fieldNames"] },
        ["Microsoft.Extensions.Caching.Memory.CacheEntry._value"] = new() { Lead = Lead.Element },
        ["Newtonsoft.Json.Linq.JArray._values"] = new(),
        ["Newtonsoft.Json.Linq.JProperty._content"] = new() { Lead = Lead.Keyed, KeyFields = ["_name"] },
        ["Newtonsoft.Json.Linq.JProperty._name"] = new() { Lead = Lead.Key },
        ["System.Data.DataColumn._storage"] = new() { Lead = Lead.Column, KeyFields = ["_columnName"] },
        ["System.Dynamic.ExpandoObject.ExpandoData._dataArray"] = new() { Lead = Lead.Row, KeyFields = ["Class", "_keys"] },
        ["System.Lazy._value"] = new() { Suffix = ".Value" },
        ["System.Text.Json.Nodes.JsonArray._list"] = new(),
        ["System.Text.Json.Nodes.JsonObject._dictionary"] = new(),
    };

    /// <summary>As for <c>ShareAll</c>, a class is open only if its base classes are too.</summary>
    public static Passage PassageOf(ClrType type)
    {
        if (type.IsArray)
            return Passage.Open;

        string[] names = [.. Lineage(type).Select(each => TypeNames.Definition(each) + (TypeNames.IsGeneric(each) ? "`" : ","))];
        if (names.Any(name => StartsWithAny(name, WithDoors)))
            return Passage.Doors;

        if (names.FirstOrDefault(name => Borders.ByName(name) != Access.Open) is { } closed)
            return StartsWithAny(closed, Machinery) ? Passage.End : Passage.Closed;

        return !type.IsValueType && IsServiceProvider(type) ? Passage.End : Passage.Open;
    }

    private static IEnumerable<ClrType> Lineage(ClrType? type) => type is null ? [] : [type, .. Lineage(type.BaseType)];

    private static bool StartsWithAny(string name, string[] prefixes) =>
        prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    // A DataTable is a service provider only so that a designer can host it.
    private static bool IsServiceProvider(ClrType type) =>
        !TypeNames.StartsWith(type, "System.")
        && type.EnumerateInterfaces().Any(each => each.Name == "System.IServiceProvider")
        && Lineage(type).All(each => each.Name != "System.ComponentModel.MarshalByValueComponent");
}
