using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Tells keys, values and inner parts apart in the framework's collections, which all name their fields alike.</summary>
internal static class CollectionSteps
{
    /// <summary>LINQ's lookups and groups count too.</summary>
    public static bool IsPart(ClrType type) =>
        TypeNames.IsFrameworkCollection(type)
        || (TypeNames.StartsWith(type, "System.Linq.") && !TypeNames.StartsWith(type, "System.Linq.Expressions."));

    /// <summary>The step to an array's element. An array of a collection's nodes is one of its parts.</summary>
    public static Step ToElementOf(ClrType array) =>
        new() { Lead = array.ComponentType is { } type && IsNode(type) ? Lead.Part : Lead.Element };

    public static Step Through(ClrInstanceField field)
    {
        ClrInstanceField? Beside(params string[] names) => field.ContainingType.Fields.FirstOrDefault(other => names.Contains(Bare(other)));

        return Bare(field) switch
        {
            // Some lists and sets call their items keys.
            "key" => new() { Lead = Beside("value", "val", "elements") is null ? Lead.Element : Lead.Key },
            "keys" => new() { Lead = Lead.KeyArray },
            "value" or "val" when Beside("key") is { IsObjectReference: true } key => new() { Lead = Lead.Keyed, KeyFields = [key.Name!] },
            "values" when Beside("keys") is { } keys => new() { Lead = Lead.Row, KeyFields = [keys.Name!] },
            "value" or "val" or "item" or "firstvalue" => new() { Lead = Lead.Element },
            "elements" when Beside("key") is not null => new() { Lead = Lead.Element },
            _ => new(),
        };
    }

    private static bool IsNode(ClrType type) =>
        IsPart(type) && (TypeNames.Definition(type).Contains('+') || TypeNames.StartsWith(type, "System.Linq.Grouping<"));

    private static string Bare(ClrField field) => TypeNames.InSource(field).TrimStart('_').ToLowerInvariant();
}
