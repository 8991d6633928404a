namespace Nomen.Table;

/// <summary>What a table must know about the objects that it holds. A struct implements it, so that each call is inlined.</summary>
internal interface IHeld
{
    /// <summary>The name of an object that <see cref="Create"/> made.</summary>
    static abstract string NameOf(object held);

    /// <summary>Makes the object for a new name. It is called under the table's lock.</summary>
    /// <param name="name">The name.</param>
    /// <param name="serial">How many objects the table has made, with this one.</param>
    static abstract object Create(string name, long serial);
}
