using System.Text.Json;
using Nomen.Ruby;
using Nomen.Yaml;
using YamlDotNet.Serialization;
using static Nomen.Releases.Tests.Samples;

namespace Nomen.Releases.Tests;

/// <summary>Opens the files in stored/v1, which 1.0.0 wrote and which must never be written again.</summary>
public class FirstFormatTests
{
    [Theory]
    [InlineData("tree.yml")]
    [InlineData("tree.rb")]
    [InlineData("tree-old-style.rb")]
    public void A_tree_opens_whole(string file)
    {
        var tree = (RubyHash)(file.EndsWith(".yml", StringComparison.Ordinal) ? RubyYaml.Load(Read(file)) : RubyLiteral.Parse(Read(file)));
        var map = (RubyHash)tree[Symbol.Of("map")];
        Assert.All([(List<object>)tree[Symbol.Of("names")], (List<object>)tree[Symbol.Of("set")], map.Keys], names => Assert.Equal(Symbols, names));
        Assert.Equal(Names, (List<object>)tree["texts"]);
        Assert.Equal(Enumerable.Range(0, Names.Length), map.Values.Select(value => (int)(long)value));
    }

    [Fact]
    public void A_model_opens_whole()
    {
        Model[] models = [JsonSerializer.Deserialize<Model>(Read("typed.json")), new DeserializerBuilder().WithSymbols().Build().Deserialize<Model>(Read("typed.yml"))];
        Assert.Equal(Symbols, models[0].Set);
        Assert.All(models, model => Assert.Equal(Symbols, model.Names));
        Assert.All(models, model => Assert.Equal(Symbols.Select(KeyValuePair.Create), model.Map));
    }

    private static string Read(string file) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "stored", "v1", file));

    private sealed class Model
    {
        public List<Symbol> Names { get; set; }

        public SymbolMap<int> Map { get; set; }

        public SymbolSet Set { get; set; }
    }
}
