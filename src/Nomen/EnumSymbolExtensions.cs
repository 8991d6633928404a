using Nomen.Text;

namespace Nomen;

/// <summary>Converts between any enum and symbols: <c>OrderStatus.InReview</c> and <c>:in_review</c>.</summary>
/// <remarks>
/// <para>An enum with two members of different values and one snake_case name throws <see cref="InvalidOperationException"/>.</para>
/// <para>Thread safety: safe to call from any thread.</para>
/// </remarks>
public static class EnumSymbolExtensions
{
    /// <summary>The member's name in snake_case.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No member has this value, as with a combination of flags.</exception>
    public static Symbol ToSymbol<TEnum>(this TEnum value) where TEnum : struct, Enum =>
        Members<TEnum>.Shared.Symbols.GetValueOrDefault(value) ?? Symbol.Of(EnumNames.Of(typeof(TEnum)).NameOf(value));

    /// <summary>The member whose name in snake_case is this symbol. <c>Line1</c> is both <c>:line1</c> and <c>:line_1</c>.</summary>
    /// <exception cref="ArgumentException">There is none. The message suggests a near one.</exception>
    public static TEnum ToEnum<TEnum>(this Symbol symbol) where TEnum : struct, Enum
    {
        if (symbol.TryToEnum(out TEnum value))
            return value;

        string hint = SymbolCopies.ExplainOrSuggest(symbol, Members<TEnum>.Shared.Values.Keys);
        throw new ArgumentException($"{typeof(TEnum)} has no member for {symbol.Inspect()}.{hint}", nameof(symbol));
    }

    /// <summary>Finds the member whose name in snake_case is this symbol.</summary>
    public static bool TryToEnum<TEnum>(this Symbol symbol, out TEnum value) where TEnum : struct, Enum =>
        Members<TEnum>.Shared.Values.TryGetValue(symbol, out value)
        || (NameStyles.JoinNumbers(symbol.Name) is var name && name != symbol.Name
            && Symbol.TryGet(name, out Symbol? joined) && Members<TEnum>.Shared.Values.TryGetValue(joined, out value));

    private sealed class Members<TEnum> where TEnum : struct, Enum
    {
        private Members()
        {
            EnumNames names = EnumNames.Of(typeof(TEnum));
            foreach (var (name, value) in names.Members)
                (Values[Symbol.Of(name)], Symbols[(TEnum)value]) = ((TEnum)value, Symbol.Of(names.NameOf(value)));
        }

        // Not a static initializer, which would wrap the error for two members of one name. Threads that race build equal tables.
        public static Members<TEnum> Shared => field ??= new();

        public SymbolMap<TEnum> Values { get; } = [];

        public Dictionary<TEnum, Symbol> Symbols { get; } = [];
    }
}
