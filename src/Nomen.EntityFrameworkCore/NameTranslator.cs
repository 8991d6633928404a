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
        member.Name == nameof(Symbol.Name) && member.DeclaringType == typeof(Symbol) ? TextOf(instance) : null;

    public SqlExpression? Translate(
        SqlExpression? instance,
        MethodInfo method,
        IReadOnlyList<SqlExpression> arguments,
        IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (method == NpgsqlRewriter.Typed)
            return sql.Convert(sql.ApplyDefaultTypeMapping(arguments[0]), typeof(Symbol), mappings.FindMapping(typeof(Symbol)));

        return method.Name == nameof(ToString) && arguments.Count == 0 && instance?.Type == typeof(Symbol) ? TextOf(instance) : null;
    }

    private SqlExpression? TextOf(SqlExpression? symbol)
    {
        // PostgreSQL's provider gives the items of a list in JSON as strings already.
        if (symbol is null || symbol.Type == typeof(string))
            return symbol;

        // A property with a converter of its own may store something other than the name.
        symbol = sql.ApplyDefaultTypeMapping(symbol);
        if (!SymbolTypeMappings.StoresName(symbol.TypeMapping))
            return null;

        // Only the .NET type may change: a cast would cut the text to one column's length, or keep an index from being used.
        // The items of a list must keep their type, because the provider infers the list's mapping from them. So anything
        // but a table's column goes into a function without a name, which in SQL is a pair of brackets.
        RelationalTypeMapping? text = mappings.FindMapping(typeof(string), symbol.TypeMapping!.StoreType);
        return symbol is ColumnExpression { Column: not null } column
            ? new ColumnExpression(column.Name, column.TableAlias, column.Column, typeof(string), text, column.IsNullable)
            : new SqlFunctionExpression("", [symbol], nullable: true, argumentsPropagateNullability: [true], typeof(string), text);
    }
}
