using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Owners;

/// <summary>How the walk for owners goes through the objects of one type.</summary>
/// <param name="Shape">The type.</param>
/// <param name="Passage">Whether the way down from a member goes on here.</param>
/// <param name="IsCollection">Whether it is an array, one of the framework's collections, or a part of one.</param>
/// <param name="Type">The user's type, if it is one.</param>
/// <param name="Steps">One for each slot.</param>
internal sealed record Route(TypeShape Shape, Passage Passage, bool IsCollection, UserType? Type, Step[] Steps)
{
    /// <summary>Whether it is an array whose elements are references.</summary>
    public bool IsPlainArray { get; } = Shape.Type.IsArray && Shape.Slots is [{ Chain.Fields: [] }];

    public uint? OffsetOf(string field)
    {
        foreach (Slot slot in Shape.Slots)
        {
            if (slot.Chain.Fields is [var only] && only.Name == field)
                return Shape.Start + slot.Offset;
        }

        return null;
    }
}
