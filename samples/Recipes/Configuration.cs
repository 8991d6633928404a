// Maps and sets do not bind from configuration, so bind a dictionary and an array, and convert them.
using Microsoft.Extensions.Configuration;
using Nomen;

var settings = new ConfigurationBuilder().AddCommandLine(["Limits:mail=5", "Modes:0=fast"]).Build().Get<Settings>()!;
var limits = new SymbolMap<int>(settings.Limits.Select(each => KeyValuePair.Create(each.Key.ToSymbol(), each.Value)));
Console.WriteLine(limits[Symbol.Of("mail")]);          // 5
Console.WriteLine(SymbolSet.Create(settings.Modes));   // [:fast]

record Settings(Dictionary<string, int> Limits, Symbol[] Modes);
