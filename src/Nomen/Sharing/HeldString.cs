using System.Runtime.CompilerServices;
using Nomen.Table;

namespace Nomen.Sharing;

/// <summary>Makes a table hold plain strings, each of which is its own name.</summary>
internal readonly struct HeldString : IHeld
{
    // A table gives back only what Create made, and a checked cast would read the object that a hit leaves untouched.
    public static string? Cast(object? held) => Unsafe.As<string>(held);

    public static string NameOf(object held) => Cast(held)!;

    public static object Create(string name, long serial) => name;
}
