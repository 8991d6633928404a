using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;

namespace Nomen.Generators.Tests;

/// <summary>Runs what users read: each C# block of the README and docs, with the generator and analyzers, and the samples.</summary>
public partial class DocumentationTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "docs");

    public static TheoryData<string, int> Snippets
    {
        get
        {
            var snippets = new TheoryData<string, int>();
            foreach (string path in Directory.GetFiles(Folder))
            {
                for (int i = 0; i < CodeBlock().Count(File.ReadAllText(path)); i++)
                    snippets.Add(Path.GetFileName(path), i);
            }

            return snippets;
        }
    }

    [Theory]
    [MemberData(nameof(Snippets))]
    public void A_snippet_compiles_and_prints_what_its_comments_say(string page, int index)
    {
        string code = CodeBlock().Matches(File.ReadAllText(Path.Combine(Folder, page)))[index].Groups[1].Value;
        var build = new Build($"using Nomen.Dispatch; using Nomen.Json; using Nomen.Yaml;\n{Using().Replace(code, "")}", isProgram: true);
        Assert.Empty(build.Diagnostics);
        string[] expected = [.. Printed().Matches(code).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(expected);
        Assert.Equal(expected, OutputOf(build.Load(new AssemblyLoadContext(null))));
    }

    [Fact]
    public void The_configuration_sample_nests_and_catches_a_typo()
    {
        string[] output = OutputOf(Assembly.Load("ConfigDsl"));
        Assert.Equal(["5", """{name: "shop", database: {adapter: :postgres, pool: {max_size: 5}}}"""], output[..2]);
        Assert.EndsWith("Did you mean :adapter?", output[2]);
    }

    [Fact]
    public void The_tour_runs_to_its_end()
    {
        string[] output = OutputOf(Assembly.Load("Tour"));
        Assert.Equal(8, output.Count(line => line.StartsWith("== ", StringComparison.Ordinal)));
        Assert.Equal(4, output.Count(line => line.Contains("!! ")));
        Assert.Contains("        => 4000000", output);
    }

    private static string[] OutputOf(Assembly program)
    {
        TextWriter console = Console.Out;
        using var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        try
        {
            program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Console.SetOut(console);
        }

        return output.ToString().TrimEnd().Split('\n');
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("^using Nomen.*;", RegexOptions.Multiline)]
    private static partial Regex Using();

    // What a line prints is its comment, up to any explanation after a dash.
    [GeneratedRegex(@"^ *(?:Console\.WriteLine.*|\}\)); +// (.*?)(?: – .*)?$", RegexOptions.Multiline)]
    private static partial Regex Printed();
}
