namespace Nomen.Sharing;

/// <summary>Is shown each field or element of an object that holds a reference.</summary>
internal abstract class SlotVisitor
{
    /// <param name="slot">Its real type may be narrower, so only a string may be stored, and only in place of another.</param>
    public abstract void Visit(ref object? slot);
}
