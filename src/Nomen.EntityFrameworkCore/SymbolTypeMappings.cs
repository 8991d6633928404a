using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Microsoft.Extensions.DependencyInjection;

namespace Nomen.EntityFrameworkCore;

/// <summary>Maps a symbol as the provider would map a string in its place, so the schema cannot tell the two apart.</summary>
/// <remarks>Providers build their mappings for lists from this one.</remarks>
internal sealed class SymbolTypeMappings(IServiceProvider services) : IRelationalTypeMappingSourcePlugin
{
    private static readonly ValueConverter<Symbol, string> Converter = new(symbol => symbol.Name, name => Symbol.Parse(name, null));

    // Without it, some providers keep the comparer of the string.
    private static readonly ValueComparer<Symbol> Comparer =
        new((left, right) => left == right, symbol => symbol.GetHashCode(), symbol => symbol);

    private static readonly ValueComparer<Symbol> CaselessComparer = new(
        (left, right) => left == right
            || (left != null && right != null && string.Equals(left.Name, right.Name, StringComparison.OrdinalIgnoreCase)),
        symbol => StringComparer.OrdinalIgnoreCase.GetHashCode(symbol.Name),
        symbol => symbol);

    // Providers take only mutable lists for collections, so a set is one value: a JSON array in a text column.
    private static readonly ValueConverter<SymbolSet, string> SetConverter = new(
        set => JsonSerializer.Serialize(set, JsonSerializerOptions.Default),
        json => JsonSerializer.Deserialize<SymbolSet>(json, JsonSerializerOptions.Default)!);

    // A set is immutable, so it is its own snapshot.
    private static readonly ValueComparer<SymbolSet> SetComparer = new(
        (left, right) => left == right || (left != null && right != null && left.SequenceEqual(right)),
        set => set.Count,
        set => set);

    public static bool StoresName(RelationalTypeMapping? mapping) => mapping?.Converter == Converter;

    public RelationalTypeMapping? FindMapping(in RelationalTypeMappingInfo mappingInfo)
    {
        if (mappingInfo.ClrType != typeof(Symbol) && mappingInfo.ClrType != typeof(SymbolSet))
            return null;

        if (TextFor(mappingInfo) is not { } text)
            return null;

        return (RelationalTypeMapping)(mappingInfo.ClrType == typeof(SymbolSet)
            ? text.WithComposedConverter(SetConverter, SetComparer, keyComparer: SetComparer)
            : text.WithComposedConverter(Converter, Like(text.Comparer), keyComparer: Like(text.KeyComparer)));
    }

    // On SQL Server, a foreign key finds its row in any case, and so must a navigation.
    private static ValueComparer<Symbol> Like(ValueComparer strings) => strings.Equals("a", "A") ? CaselessComparer : Comparer;

    // The public overloads cannot say that a column is a key. This one is what each provider overrides.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "FindMapping")]
    private static extern RelationalTypeMapping? AskProvider(RelationalTypeMappingSource source, in RelationalTypeMappingInfo column);

    private RelationalTypeMapping? TextFor(in RelationalTypeMappingInfo column)
    {
        // The source is made of its plug-ins, so it cannot be asked for in the constructor.
        var source = services.GetRequiredService<IRelationalTypeMappingSource>();
        RelationalTypeMapping? key = column.IsKey && source is RelationalTypeMappingSource provider
            ? AskProvider(provider, column.WithConverter(new(typeof(Symbol), typeof(string), _ => Converter)))
            : null;
        if (key is { Converter: null })
            return key;

        return source.FindMapping(
            typeof(string), column.StoreTypeName, column.IsKeyOrIndex,
            column.IsUnicode, column.Size, column.IsRowVersion, column.IsFixedLength);
    }
}
