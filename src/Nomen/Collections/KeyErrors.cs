using Nomen.Text;

namespace Nomen.Collections;

/// <summary>The errors about keys, worded alike for every map.</summary>
internal static class KeyErrors
{
    public static KeyNotFoundException Missing(Symbol key, IEnumerable<Symbol> keys) =>
        new($"The key :{key} was not found." + (Spelling.Nearest(key.Name, keys, each => each.Name) is { } near ? $" Did you mean :{near}?" : ""));

    public static ArgumentException Duplicate(Symbol key) => new($"The key :{key} is already present.", nameof(key));
}
