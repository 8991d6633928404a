using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.Diagnostics.Runtime;
using Microsoft.Diagnostics.Runtime.AbstractDac;

namespace Nomen.Cli.Heap;

/// <summary>A reference that may lead to a string or a collection.</summary>
/// <param name="Offset">Its place, from the start of the object's fields or of the array's element.</param>
/// <param name="Holder">The field that it counts for, or <see cref="Holders.Owner"/>.</param>
/// <param name="IsKey">Whether it is a key of its owner.</param>
/// <param name="IsString">Whether it is declared as a string, which spares a look at what it refers to.</param>
internal readonly record struct Slot(uint Offset, int Holder, bool IsKey, bool IsString);

/// <summary>Where the objects of one type keep strings, also within their structs.</summary>
internal sealed partial class TypeLayout
{
    private const int MaxStructDepth = 16;

    private readonly Holders _holders;
    private readonly List<Slot> _found = [];

    public TypeLayout(ClrType type, Holders holders, uint pointerSize)
    {
        _holders = holders;
        Name = type.Name ?? "(unknown type)";
        IsCollection = IsCollectionType(type);
        Start = pointerSize;
        if (type.IsArray)
        {
            // An array's base size has its header, method table, length and any bounds.
            (Start, Stride) = ((uint)type.StaticSize - pointerSize, (uint)type.ComponentSize);
            if (type.ContainsPointers)
                AddValue(type.ComponentType, type.ComponentType?.IsValueType == true, new(0, Holders.Owner, false, false), depth: 0);
        }
        else if (type.ContainsPointers)
        {
            AddFields(type, new(0, Holders.Owner, false, false), isInline: false, depth: 0);
        }

        Slots = [.. _found];
    }

    public string Name { get; }

    /// <summary>Whether this is an array, one of the framework's collections, or a part of one.</summary>
    public bool IsCollection { get; }

    /// <summary>Where the fields or the elements start.</summary>
    public uint Start { get; }

    /// <summary>The size of an element; zero unless this is an array.</summary>
    public uint Stride { get; }

    public Slot[] Slots { get; }

    // What the compiler makes of an auto-property, or of a primary constructor's parameter.
    [GeneratedRegex(@"\A<(.+)>(?:k__BackingField|P)\z")]
    private static partial Regex BackingField { get; }

    // Fields are shared by all instances of a generic type over classes, so its arguments would mislead.
    [GeneratedRegex(@"(?<=\w)(?:`\d+)?<.*>(?=\z|[+.])|`\d+")]
    private static partial Regex TypeArguments { get; }

    public static string PathOf(ClrField field)
    {
        string type = TypeArguments.Replace(field.ContainingType.Name ?? "(unknown type)", "").Replace('+', '.');
        return $"{type}.{BackingField.Replace(field.Name ?? $"(offset {field.Offset})", "$1")}";
    }

    public static bool IsCollectionType(ClrType? type) => type is not null && (type.IsArray || IsFrameworkCollection(type) || IsCollectionType(type.BaseType));

    // The second kind is what the compiler makes of a collection expression for an interface.
    private static bool IsFrameworkCollection(ClrType type) =>
        type.Name is { } name && (name.StartsWith("System.Collections.", StringComparison.Ordinal) || name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal));

    private static bool IsFrameworkGeneric(ClrType type) => type.Name is { } name && name.StartsWith("System.", StringComparison.Ordinal) && name.Contains('<');

    // ClrField.Type searches every module by name for each generic type, which takes minutes on a compiler's heap.
    // The runtime's own answer is at hand, but not public. The tool ships with its copy of ClrMD, so it can rely on that.
    private static ClrType? DeclaredType(ClrInstanceField field) =>
        field.ContainingType.Heap.GetTypeByMethodTable(InfoOf(field).MethodTable) is { } type && type.IsValueType == field.IsValueType ? type
        : field.IsValueType ? field.Type
        : null;

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_FieldInfo")]
    private static extern FieldInfo InfoOf(ClrField field);

    private static bool IsOpen(ClrType? type) =>
        type?.Name is null or "System.Object" or "System.__Canon" || type.MethodTable == 0 || type.BaseType is null || IsCollectionType(type);

    private void AddFields(ClrType type, Slot outer, bool isInline, int depth)
    {
        foreach (ClrInstanceField field in type.Fields.Where(field => field.IsObjectReference || field.IsValueType && !field.IsPrimitive))
        {
            // A collection's fields, and those of a tuple or another generic struct of the framework, are not the user's to change.
            bool isPart = IsFrameworkCollection(field.ContainingType) || isInline && IsFrameworkGeneric(type);
            Slot slot = isPart
                ? outer with { IsKey = outer.IsKey || field.Name is "key" or "_key" or "keys" or "_keys" }
                : outer with { Holder = _holders.NumberOf(PathOf(field)), IsKey = false };
            slot = slot with { Offset = outer.Offset + (uint)field.Offset };
            AddValue(DeclaredType(field), !field.IsObjectReference, slot, depth);
        }
    }

    private void AddValue(ClrType? type, bool isStruct, Slot slot, int depth)
    {
        if (isStruct && type is not null && depth < MaxStructDepth)
            AddFields(type, slot, isInline: true, depth + 1);
        else if (!isStruct && (type?.IsString == true || IsOpen(type)))
            _found.Add(slot with { IsString = type?.IsString == true });
    }
}
