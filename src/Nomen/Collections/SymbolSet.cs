using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Nomen.Collections;
using Nomen.Json;
using Nomen.Table;
using Nomen.Text;

namespace Nomen;

/// <summary>An immutable allow-list of symbols, in the order given. It answers for untrusted text without interning it.</summary>
/// <remarks>Compares by reference; see <see cref="SetEquals"/>. Thread safety: immutable.</remarks>
[CollectionBuilder(typeof(SymbolSet), nameof(Create))]
[DebuggerDisplay("Count = {Count}")]
[DebuggerTypeProxy(typeof(SequenceDebugView))]
[JsonConverter(typeof(SymbolSetJsonConverter))]
public sealed class SymbolSet : IReadOnlySet<Symbol>, IReadOnlyList<Symbol>
{
    private readonly SymbolMap<int> _positions;
    private readonly ImmutableArray<Symbol> _members;
    private readonly CaselessNames? _caseless;
    private NameIndex? _names;

    private SymbolSet(ReadOnlySpan<Symbol> symbols)
    {
        _positions = new(symbols.Length);
        foreach (Symbol symbol in symbols)
            _positions.TryAdd(symbol, _positions.Count);

        _members = [.. _positions.Keys];
    }

    private SymbolSet(SymbolSet exact, CaselessNames caseless) =>
        (_positions, _members, _caseless) = (exact._positions, exact._members, caseless);

    /// <summary>The number of symbols.</summary>
    public int Count => _members.Length;

    // Made when text is first asked about, which most sets that were read from data never are.
    private NameIndex Names => _names ??= IndexNames();

    /// <summary>The symbol at a position.</summary>
    public Symbol this[int index] => _members[index];

    /// <summary>Makes a set of these symbols. One that is repeated keeps its first place.</summary>
    public static SymbolSet Create(params ReadOnlySpan<Symbol> symbols) => new(symbols);

    /// <summary>Makes a set of the symbols with these names: <c>SymbolSet.Of("get", "post")</c>.</summary>
    public static SymbolSet Of(params IEnumerable<string> names) => new([.. names.Select(Symbol.Of)]);

    /// <summary>The same symbols, in a set that finds them by text in any case: <c>"content-type"</c> gives <c>:"Content-Type"</c>.</summary>
    /// <remarks>
    /// Text is compared as by <see cref="StringComparer.OrdinalIgnoreCase"/>. An exact match comes first, and then the earliest member.
    /// A symbol is still a member only as itself. Serializers write only the symbols.
    /// </remarks>
    public SymbolSet IgnoringCase() => _caseless is null ? new(this, new(TableMembers())) : this;

    /// <summary>The symbol's position, or -1.</summary>
    public int IndexOf(Symbol? item) => item is not null && _positions.TryGetValue(item, out int position) ? position : -1;

    /// <summary>Whether the symbol is in the set.</summary>
    public bool Contains([NotNullWhen(true)] Symbol? item) => item is not null && _positions.ContainsKey(item);

    /// <summary>Whether a symbol with this name is in the set. Interns nothing, and invalid text gives false.</summary>
    public bool Contains(ReadOnlySpan<char> name) => TryGet(name, out _);

    /// <inheritdoc cref="Contains(ReadOnlySpan{char})"/>
    public bool Contains(ReadOnlySpan<byte> name) => TryGet(name, out _);

    /// <summary>Finds the member with this name. Interns nothing, and invalid text gives false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(ReadOnlySpan<char> name, [NotNullWhen(true)] out Symbol? symbol)
    {
        NameIndex names = Names;
        symbol = !names.MayHaveLength(name.Length) ? null
            : IsWithinLimit(name.Length) && ShortName.TryExactKey(name, out NameKey key) ? names.Find(key)
            : FindInTable(name);
        symbol ??= _caseless?.Find(name);
        return symbol is not null;
    }

    /// <inheritdoc cref="TryGet(ReadOnlySpan{char}, out Symbol?)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(ReadOnlySpan<byte> name, [NotNullWhen(true)] out Symbol? symbol)
    {
        NameIndex names = Names;
        symbol = !names.MayHaveLength(name.Length) ? null
            : IsWithinLimit(name.Length) && ShortName.TryExactKey(name, out NameKey key) ? names.Find(key)
            : FindInTable(name);
        symbol ??= _caseless?.Find(name);
        return symbol is not null;
    }

    /// <summary>Gets the member with this name. Interns nothing.</summary>
    /// <exception cref="FormatException">There is none. The message lists the members, and does not repeat the text.</exception>
    public Symbol Parse(ReadOnlySpan<char> name)
    {
        if (TryGet(name, out Symbol? symbol))
            return symbol;

        Symbol? nearest = Spelling.Nearest(name.ToString(), _members, each => each.Name);
        throw new FormatException($"The name is not one of {this}.{Spelling.Suggest(nearest?.Inspect())}");
    }

    /// <inheritdoc/>
    public bool IsSubsetOf(IEnumerable<Symbol> other) => Compare(other).Shared == Count;

    /// <inheritdoc/>
    public bool IsProperSubsetOf(IEnumerable<Symbol> other) => Compare(other) == (Count, true);

    /// <inheritdoc/>
    public bool IsSupersetOf(IEnumerable<Symbol> other) => other.All(Contains);

    /// <inheritdoc/>
    public bool IsProperSupersetOf(IEnumerable<Symbol> other) => Compare(other) is (int shared, false) && shared < Count;

    /// <inheritdoc/>
    public bool Overlaps(IEnumerable<Symbol> other) => other.Any(Contains);

    /// <inheritdoc/>
    public bool SetEquals(IEnumerable<Symbol> other) => Compare(other) == (Count, false);

    /// <summary>Enumerates the symbols in order, without allocating.</summary>
    public ImmutableArray<Symbol>.Enumerator GetEnumerator() => _members.GetEnumerator();

    /// <summary>The symbols as a Ruby array: <c>[:get, :post]</c>.</summary>
    public override string ToString() => $"[{string.Join(", ", _members.Select(symbol => symbol.Inspect()))}]";

    IEnumerator<Symbol> IEnumerable<Symbol>.GetEnumerator() => _members.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => _members.AsEnumerable().GetEnumerator();

    // Text stands for the table's symbol, so it finds no copy that a cloner made, which may not even have a name.
    private Symbol[] TableMembers() => [.. _members.Where(member => !SymbolCopies.IsCopy(member))];

    private NameIndex IndexNames() => new(TableMembers());

    private static bool IsWithinLimit(int length) => length <= SymbolTable.MaxNameLength;

    // The set keeps its members alive, so a name that the table lacks is not one of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Symbol? FindInTable(ReadOnlySpan<char> name) => Symbol.TryGet(name, out Symbol? found) && Contains(found) ? found : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Symbol? FindInTable(ReadOnlySpan<byte> name) => Symbol.TryGet(name, out Symbol? found) && Contains(found) ? found : null;

    private (int Shared, bool HasOthers) Compare(IEnumerable<Symbol> other)
    {
        HashSet<Symbol> others = [.. other];
        int shared = others.Count(Contains);
        return (shared, others.Count > shared);
    }
}
