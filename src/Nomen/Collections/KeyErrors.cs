using Nomen.Text;

namespace Nomen.Collections;

/// <summary>The errors about keys, worded alike for every map. Keys come here already written as in Ruby.</summary>
internal static class KeyErrors
{
    public static KeyNotFoundException Missing(Symbol key, IEnumerable<Symbol> keys) =>
        new($"The key {key.Inspect()} was not found.{SymbolCopies.ExplainOrSuggest(key, keys)}");

    public static KeyNotFoundException Missing(string key, string? near) => new($"The key {key} was not found.{Spelling.Suggest(near)}");

    public static ArgumentException Duplicate(string key) => new($"The key {key} is already present.", nameof(key));

    /// <summary>Two keys became one. The entry in <c>Data</c> lets the command line name the option that helps.</summary>
    public static ArgumentException Conflict(string old, string key, string? place = null) =>
        new($"Two keys{(place is null ? "" : $" at {place}")} would both be {key}, the second of them {old}; "
            + "choose to keep the first or the last.")
        {
            Data = { [nameof(KeyConflict)] = key },
        };
}
