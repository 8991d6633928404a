using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Fields;

/// <summary>A reference that may lead to a string or a collection.</summary>
/// <param name="Offset">Its place, from the start of the object's fields or of the array's element.</param>
/// <param name="Holder">The field that it counts for, or <see cref="Holders.Owner"/>.</param>
/// <param name="IsKey">Whether it is a key of its owner.</param>
/// <param name="IsString">Whether it is declared as a string, which spares a look at what it refers to.</param>
internal readonly record struct FieldSlot(uint Offset, int Holder, bool IsKey, bool IsString);

/// <summary>Where the objects of one type keep strings, also within their structs.</summary>
internal sealed class TypeLayout
{
    public TypeLayout(ClrType type, Holders holders, uint pointerSize)
    {
        Name = TypeNames.Full(type);
        IsCollection = TypeNames.IsCollection(type);

        // An array's base size has its header, method table, length and any bounds.
        (Start, Stride) = type.IsArray ? ((uint)type.StaticSize - pointerSize, (uint)type.ComponentSize) : (pointerSize, 0);
        IEnumerable<FieldChain> chains = FieldChain.AllOf(type).Where(chain => chain.IsString || IsOpen(chain.Declared));
        Slots = [.. chains.Select(chain => SlotOf(chain, type.IsArray, holders))];
    }

    public string Name { get; }

    /// <summary>Whether this is an array, one of the framework's collections, or a part of one.</summary>
    public bool IsCollection { get; }

    /// <summary>Where the fields or the elements start.</summary>
    public uint Start { get; }

    /// <summary>The size of an element; zero unless this is an array.</summary>
    public uint Stride { get; }

    public FieldSlot[] Slots { get; }

    public static string PathOf(ClrField field) => $"{TypeNames.InSource(field.ContainingType)}.{TypeNames.InSource(field)}";

    private static bool IsFrameworkGeneric(ClrType type) => TypeNames.StartsWith(type, "System.") && TypeNames.Full(type).Contains('<');

    private static bool IsOpen(ClrType? type) =>
        type?.Name is null or "System.Object" or "System.__Canon"
        || type.MethodTable == 0 || type.BaseType is null || TypeNames.IsCollection(type);

    private static FieldSlot SlotOf(FieldChain chain, bool isInArray, Holders holders)
    {
        var slot = new FieldSlot(chain.Offset, Holders.Owner, IsKey: false, chain.IsString);
        foreach (var (depth, field) in chain.Fields.Index())
        {
            // A collection's fields, and those of a tuple or another generic struct of the framework, are not the user's to change.
            bool isInline = isInArray || depth > 0;
            bool isPart = TypeNames.IsFrameworkCollection(field.ContainingType) || (isInline && IsFrameworkGeneric(field.ContainingType));
            slot = isPart
                ? slot with { IsKey = slot.IsKey || field.Name is "key" or "_key" or "keys" or "_keys" }
                : slot with { Holder = holders.NumberOf(PathOf(field)), IsKey = false };
        }

        return slot;
    }
}
