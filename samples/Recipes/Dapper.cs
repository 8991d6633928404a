// Lets Dapper take a symbol as a parameter.
using System.Data;
using Dapper;
using Nomen;

SqlMapper.AddTypeHandler(new SymbolHandler());
using var database = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
Symbol paid = Symbol.Of("paid");
Console.WriteLine(database.QuerySingle<Symbol>("select @paid", new { paid }) == paid);   // True

class SymbolHandler : SqlMapper.TypeHandler<Symbol>
{
    public override Symbol Parse(object value) => Symbol.Parse((string)value);
    public override void SetValue(IDbDataParameter parameter, Symbol? value) => parameter.Value = value?.Name;
}
