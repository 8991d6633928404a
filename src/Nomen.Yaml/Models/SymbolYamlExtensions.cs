using YamlDotNet.Serialization;

namespace Nomen.Yaml;

/// <summary>Registers <see cref="SymbolYamlConverter"/> with YamlDotNet's builders.</summary>
/// <remarks>Thread safety: as for the builder.</remarks>
public static class SymbolYamlExtensions
{
    /// <summary>Reads symbols, and accepts Ruby's tags for them.</summary>
    public static DeserializerBuilder WithSymbols(this DeserializerBuilder builder) => builder
        .WithTypeConverter(new SymbolYamlConverter())
        .WithTagMapping(YamlTags.Symbol, typeof(Symbol))
        .WithTagMapping(YamlTags.ShortSymbol, typeof(Symbol));

    /// <summary>Writes symbols: as <c>:name</c>, with a tag in flow style, and as a quoted name in JSON.</summary>
    public static SerializerBuilder WithSymbols(this SerializerBuilder builder) => builder
        .WithTypeConverter(new SymbolYamlConverter { FollowsStyle = true })
        .WithEventEmitter(next => new StyledSymbols.Entrance(next), place => place.OnTop())
        .WithEventEmitter(next => new StyledSymbols(next), place => place.OnBottom());
}
