using System.Collections;
using System.Diagnostics;

namespace Nomen.Collections;

/// <summary>Shows a map in the debugger as one row for each key.</summary>
internal sealed class MapDebugView<TValue>(IEnumerable<KeyValuePair<Symbol, TValue>> map)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public DebugEntry[] Entries => [.. map.Select(entry => new DebugEntry(entry.Key, entry.Value))];
}

/// <inheritdoc cref="MapDebugView{TValue}"/>
internal sealed class MapDebugView(IEnumerable<KeyValuePair<object?, object?>> map)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public DebugEntry[] Entries => [.. map.Select(entry => new DebugEntry(entry.Key, entry.Value))];
}

[DebuggerDisplay("{Value}", Name = "[{Key}]")]
internal readonly record struct DebugEntry(object? Key, object? Value);

/// <summary>Shows a collection in the debugger as its items.</summary>
internal sealed class SequenceDebugView(IEnumerable items)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public object?[] Items => [.. items.Cast<object?>()];
}
