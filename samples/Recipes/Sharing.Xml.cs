// SharedString.NameTable is an XmlNameTable that any number of threads can use, and that keeps no name alive.
using Nomen;

var document = new System.Xml.XmlDocument(SharedString.NameTable);
document.LoadXml("<order/>");
Console.WriteLine(ReferenceEquals(document.DocumentElement!.Name, SharedString.Of("order")));   // True
