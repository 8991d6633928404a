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
    private static readonly ValueComparer<Symbol> Comparer = new((left, right) => left == right, symbol => symbol.GetHashCode(), symbol => symbol);

    // Providers take only mutable lists for collections, so a set is one value: a JSON array in a text column.
    private static readonly ValueConverter<SymbolSet, string> SetConverter = new(
        set => JsonSerializer.Serialize(set, JsonSerializerOptions.Default),
        json => JsonSerializer.Deserialize<SymbolSet>(json, JsonSerializerOptions.Default)!);

    // A set is immutable, so it is its own snapshot.
    private static readonly ValueComparer<SymbolSet> SetComparer = new(
        (left, right) => left == right || left != null && right != null && left.SequenceEqual(right),
        set => set.Count,
        set => set);

    public static bool StoresName(RelationalTypeMapping? mapping) => mapping?.Converter == Converter;

    public RelationalTypeMapping? FindMapping(in RelationalTypeMappingInfo mappingInfo) =>
        mappingInfo.ClrType == typeof(Symbol) ? AsText(mappingInfo, Converter, Comparer)
        : mappingInfo.ClrType == typeof(SymbolSet) ? AsText(mappingInfo, SetConverter, SetComparer)
        : null;

    private RelationalTypeMapping? AsText(in RelationalTypeMappingInfo column, ValueConverter converter, ValueComparer comparer)
    {
        // The source is made of its plug-ins, so it cannot be asked for in the constructor.
        RelationalTypeMapping? text = services.GetRequiredService<IRelationalTypeMappingSource>().FindMapping(
            typeof(string), column.StoreTypeName, column.IsKeyOrIndex, column.IsUnicode, column.Size, column.IsRowVersion, column.IsFixedLength);
        return (RelationalTypeMapping?)text?.WithComposedConverter(converter, comparer, keyComparer: comparer);
    }
}
