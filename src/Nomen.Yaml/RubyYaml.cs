using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Reads and writes YAML as Ruby's Psych does. The values are those of <see cref="RubyLiteral"/>.</summary>
/// <remarks>No tag ever constructs a .NET type. Thread safety: safe to call from any thread.</remarks>
public static class RubyYaml
{
    /// <summary>Reads one document, as <c>YAML.safe_load</c> does when it permits symbols, dates, times and aliases.</summary>
    /// <returns>Null if there is no document.</returns>
    /// <exception cref="RubyFormatException">The text is not YAML, has a second document, has an object or a cycle that the options do not allow, or passes a limit.</exception>
    public static object? Load(string yaml) => Load(yaml, default);

    /// <inheritdoc cref="Load(string)"/>
    public static object? Load(string yaml, RubyYamlOptions options) => YamlReader.Read(yaml, options, allowMany: false).FirstOrDefault();

    /// <summary>Reads every document of a stream.</summary>
    /// <exception cref="RubyFormatException">The text is not YAML, has an object or a cycle that the options do not allow, or passes a limit.</exception>
    public static IReadOnlyList<object?> LoadAll(string yaml, RubyYamlOptions options = default) =>
        YamlReader.Read(yaml, options, allowMany: true);

    /// <summary>Writes a document that Ruby reads back as the same value. An opaque value is written as its text.</summary>
    /// <remarks>A value that occurs twice is written twice, unless it is on a cycle or leads to one. Then it gets an anchor.</remarks>
    /// <exception cref="ArgumentException">A value has no Ruby form, or nests deeper than 512.</exception>
    public static string Dump(object? value) => Dump(value, default);

    /// <summary>Writes a document. Of the options, only <see cref="RubyYamlOptions.Exact"/> matters here.</summary>
    /// <exception cref="ArgumentException">A value has no Ruby form, nests deeper than 512, or cannot be kept exactly.</exception>
    public static string Dump(object? value, RubyYamlOptions options) => YamlDumper.Dump(value, options.Exact);
}
