using System.Runtime.CompilerServices;
using Microsoft.Diagnostics.Runtime;
using Microsoft.Diagnostics.Runtime.AbstractDac;

namespace Nomen.Cli.Heap.Objects;

/// <summary>A reference inside an object or an array's element, with the fields of structs that lead to it.</summary>
/// <param name="Offset">Its place, from the start of the object's fields or of the element.</param>
/// <param name="Fields">The outermost first. An array's own element has none.</param>
/// <param name="Declared">The type that it is declared as, if that is known.</param>
internal sealed record FieldChain(uint Offset, ClrInstanceField[] Fields, ClrType? Declared)
{
    private const int MaxStructDepth = 16;

    public bool IsString => Declared?.IsString == true;

    public static IEnumerable<FieldChain> AllOf(ClrType type)
    {
        if (!type.ContainsPointers)
            return [];

        var start = new FieldChain(0, [], type.IsArray ? type.ComponentType : type);
        bool isPlainArray = type.IsArray && type.ComponentType?.IsValueType != true;
        return isPlainArray ? [start] : start.Inside();
    }

    // ClrField.Type searches every module by name for each generic type, which takes minutes on a compiler's heap.
    // The runtime's own answer is at hand, but not public. The tool ships with its copy of ClrMD, so it can rely on that.
    private static ClrType? DeclaredType(ClrInstanceField field)
    {
        ClrType? type = field.ContainingType.Heap.GetTypeByMethodTable(InfoOf(field).MethodTable);
        if (type is not null && type.IsValueType == field.IsValueType)
            return type;

        return field.IsValueType ? field.Type : null;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_FieldInfo")]
    private static extern FieldInfo InfoOf(ClrField field);

    private static bool MayHoldReferences(ClrInstanceField field) => field.IsObjectReference || (field.IsValueType && !field.IsPrimitive);

    private IEnumerable<FieldChain> Inside()
    {
        if (Declared is null || Fields.Length > MaxStructDepth)
            return [];

        return Declared.Fields.Where(MayHoldReferences).SelectMany(field =>
        {
            var chain = new FieldChain(Offset + (uint)field.Offset, [.. Fields, field], DeclaredType(field));
            return field.IsObjectReference ? [chain] : chain.Inside();
        });
    }
}
