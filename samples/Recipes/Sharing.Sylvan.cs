// Shares the cells of a CSV file that Sylvan reads, with no string made for a repeat.
using Nomen;
using Sylvan.Data.Csv;

var options = new CsvDataReaderOptions { StringFactory = (chars, start, length) => SharedString.Of(chars.AsSpan(start, length)) };
using var reader = CsvDataReader.Create(new StringReader("From,To\nOslo,Oslo"), options);
reader.Read();
Console.WriteLine(ReferenceEquals(reader.GetString(0), reader.GetString(1)));   // True
