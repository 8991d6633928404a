// Shares the cells of a CSV file that Sep reads, with no string made for a repeat.
using nietras.SeparatedValues;
using Nomen;

using var reader = Sep.Reader().FromText("City\nOslo\nOslo");
string[] cities = [.. reader.Enumerate(row => SharedString.Of(row["City"].Span))];
Console.WriteLine(ReferenceEquals(cities[0], cities[1]));   // True
