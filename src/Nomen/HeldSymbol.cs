using System.Runtime.CompilerServices;
using Nomen.Table;

namespace Nomen;

/// <summary>Makes a table hold symbols.</summary>
internal readonly struct HeldSymbol : IHeld
{
    // A table gives back only what Create made, and a checked cast would read the object that a hit leaves untouched.
    public static Symbol? Cast(object? held) => Unsafe.As<Symbol>(held);

    public static string NameOf(object held) => Cast(held)!.Name;

    public static object Create(string name, long serial) => new Symbol(new(name, serial));
}
