using Nomen.Cli.Input;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Yaml;

namespace Nomen.Cli.Conversion;

internal enum KeyStyle
{
    Symbol,
    String,
    Snake,
}

/// <summary>Turns a value into the text that the user asked for.</summary>
internal sealed record Renderer(DataFormat Format, KeyStyle? Keys, RubyJsonOptions Json, bool OldHashStyle)
{
    /// <summary>Gives the text, without a final line break.</summary>
    /// <param name="value">The value.</param>
    /// <param name="file">Its file, for errors.</param>
    /// <param name="line">Its line, if it has one of its own.</param>
    public string Render(object? value, InputFile file, long? line = null)
    {
        try
        {
            if (Keys is not null)
                value = new KeyRewriter(ChangeKey, Json.KeyConflict).RewriteValue(value);

            return Format switch
            {
                DataFormat.Ruby => RubyLiteral.Inspect(value, new() { Indented = Json.Indented, OldHashStyle = OldHashStyle }),
                DataFormat.Yaml => RubyYaml.Dump(value)[..^1],
                _ => RubyJson.Generate(value, Json),
            };
        }
        catch (ArgumentException error)
        {
            string advice = error.Data.Contains(nameof(KeyConflict)) ? " Pass --on-conflict first or last."
                : error.Data.Contains(nameof(Unrepresentable)) ? " Pass --unrepresentable null or text." : "";
            throw file.Error(error.Message + advice, line);
        }
    }

    private object? ChangeKey(object? key) => Keys switch
    {
        KeyStyle.Symbol => RubyHash.Symbolize(key),
        KeyStyle.String => RubyHash.Stringify(key),
        _ => RubyHash.Normalize(key),
    };
}
