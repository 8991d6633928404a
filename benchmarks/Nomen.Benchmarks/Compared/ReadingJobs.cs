using System.Text;
using Nomen.Json;
using Nomen.Ruby;
using Nomen.Yaml;

namespace Nomen.Benchmarks.Compared;

/// <summary>Reading a list of values in each of Ruby's formats.</summary>
public static class ReadingJobs
{
    public static Func<object?> Of(string format, byte[] data)
    {
        string text = format == "marshal" ? "" : Encoding.UTF8.GetString(data);
        return format switch
        {
            "marshal" => () => RubyMarshal.Load(data),
            "yaml" => () => RubyYaml.Load(text, new() { AllowObjects = true }),
            "json" => () => RubyJson.Parse(data),
            _ => () => RubyLiteral.Parse(text),
        };
    }
}
