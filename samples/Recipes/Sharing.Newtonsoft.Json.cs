// Shares each string that Newtonsoft.Json reads. It is done in the reader, since a converter for string
// would get dates that are already parsed, and change their text.
using Newtonsoft.Json;
using Nomen;

using var reader = new SharingReader(new StringReader("""["2024-01-05T10:00:00Z","2024-01-05T10:00:00Z"]"""));
string[] texts = new JsonSerializer().Deserialize<string[]>(reader)!;
Console.WriteLine(ReferenceEquals(texts[0], texts[1]));   // True
Console.WriteLine(texts[0]);                              // 2024-01-05T10:00:00Z

class SharingReader(TextReader text) : JsonTextReader(text)
{
    public override object? Value => base.Value is string value ? SharedString.Of(value) : base.Value;
}
