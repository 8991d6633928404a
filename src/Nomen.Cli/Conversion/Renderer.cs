using System.Text;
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
    /// <summary>Whether the user has agreed to YAML or Marshal data that Ruby may read as another value.</summary>
    public bool IsLossy { get; init; }

    /// <summary>Whether the values were loaded exactly, and must be written so.</summary>
    public bool IsExact { get; init; }

    /// <summary>Gives the text, without a final line break.</summary>
    /// <param name="value">The value.</param>
    /// <param name="file">Its file, for errors.</param>
    /// <param name="line">Its line, if it has one of its own.</param>
    public string Render(object? value, InputFile file, long? line = null) => Write(value, file, line, changed => Format switch
    {
        DataFormat.Ruby => RubyLiteral.Inspect(changed, new() { Indented = Json.Indented, OldHashStyle = OldHashStyle }),
        DataFormat.Yaml => RubyYaml.Dump(changed, new() { Exact = IsExact })[..^1],
        _ => RubyJson.Generate(changed, Json),
    });

    /// <summary>Gives the whole output for a value, as text or as Marshal data.</summary>
    public byte[] RenderFile(object? value, InputFile file) => Format == DataFormat.Marshal
        ? Write(value, file, line: null, changed => RubyMarshal.Dump(changed, new() { Exact = IsExact }))
        : Encoding.UTF8.GetBytes($"{Render(value, file)}\n");

    private static string AdviceFor(ArgumentException error) => error.Data switch
    {
        var marks when marks.Contains(nameof(KeyConflict)) => " Pass --on-conflict first or last.",
        var marks when marks.Contains(nameof(Unrepresentable)) => " Pass --unrepresentable null or text, or --base64 for bytes.",
        var marks when marks.Contains(nameof(Trail.CannotKeep)) => " Pass --lossy to write it anyway.",
        _ => "",
    };

    private T Write<T>(object? value, InputFile file, long? line, Func<object?, T> write)
    {
        try
        {
            return write(Keys is null ? value : new KeyRewriter(ChangeKey, Json.KeyConflict) { IsExact = IsExact }.RewriteValue(value));
        }
        catch (ArgumentException error)
        {
            throw file.Error(error.Message + AdviceFor(error), line);
        }
    }

    private object? ChangeKey(object? key) => Keys switch
    {
        KeyStyle.Symbol => RubyHash.Symbolize(key),
        KeyStyle.String => RubyHash.Stringify(key),
        _ => RubyHash.Normalize(key),
    };
}
