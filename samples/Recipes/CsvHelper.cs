// Without this, CsvHelper refuses to write a symbol. It leaves out maps and sets either way.
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using CsvHelper.TypeConversion;
using Nomen;

using var reader = new CsvReader(new StringReader("Status\npaid"), CultureInfo.InvariantCulture);
reader.Context.TypeConverterCache.AddConverter<Symbol>(new SymbolConverter());   // and the same on a CsvWriter
Console.WriteLine(reader.GetRecords<Order>().Single().Status == Symbol.Of("paid"));   // True

record Order(Symbol Status);

class SymbolConverter : DefaultTypeConverter
{
    public override object? ConvertFromString(string? text, IReaderRow row, MemberMapData member) =>
        Symbol.TryParse(text, null, out Symbol? symbol) ? symbol : base.ConvertFromString(text, row, member);
}
