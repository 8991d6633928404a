using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace Nomen.EntityFrameworkCore;

/// <summary>Translates <c>Name</c> and <c>ToString()</c> to the stored text. The provider then translates what strings can do.</summary>
internal sealed class NameTranslator(ISqlExpressionFactory sql, IRelationalTypeMappingSource mappings)
    : IMemberTranslatorPlugin, IMemberTranslator, IMethodCallTranslatorPlugin, IMethodCallTranslator
{
    IEnumerable<IMemberTranslator> IMemberTranslatorPlugin.Translators => [this];

    IEnumerable<IMethodCallTranslator> IMethodCallTranslatorPlugin.Translators => [this];

    public SqlExpression? Translate(
        SqlExpression? instance, MemberInfo member, Type returnType, IDiagnosticsLogger<DbLoggerCategory.Query> logger) =>
        member.Name == nameof(Symbol.Name) ? TextOf(instance) : null;

    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments, IDiagnosticsLogger<DbLoggerCategory.Query> logger) =>
        method.Name == nameof(ToString) && arguments.Count == 0 ? TextOf(instance) : null;

    private SqlExpression? TextOf(SqlExpression? symbol)
    {
        if (symbol?.Type != typeof(Symbol))
            return null;

        // A property with a converter of its own may store something other than the name.
        symbol = sql.ApplyDefaultTypeMapping(symbol);
        if (!SymbolTypeMappings.StoresName(symbol.TypeMapping))
            return null;

        // A table's column only gets another .NET type, since a cast would keep the database from using its index.
        // The items of a list must keep theirs, because the provider infers the list's mapping from them.
        RelationalTypeMapping? text = mappings.FindMapping(typeof(string), symbol.TypeMapping!.StoreType);
        return symbol is ColumnExpression { Column: not null } column
            ? new ColumnExpression(column.Name, column.TableAlias, column.Column, typeof(string), text, column.IsNullable)
            : sql.Convert(symbol, typeof(string), text);
    }
}
