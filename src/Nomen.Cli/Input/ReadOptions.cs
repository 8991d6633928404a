using Nomen.Yaml;

namespace Nomen.Cli.Input;

/// <summary>What the user has stated about the input.</summary>
internal readonly record struct ReadOptions(char? Separator, int? HeaderLine, bool LiteralQuotes, RubyYamlOptions Yaml)
{
    public ReadOptions For(DataFormat format) => format == DataFormat.Tsv ? this with { Separator = Separator ?? '\t' } : this;
}
