using System.Reflection;
using static Nomen.Tests.Manual;

namespace Nomen.Generators.Tests;

/// <summary>Runs what users read: each C# block of the README and docs, with the generator and analyzers, and the samples.</summary>
public class DocumentationTests
{
    public static TheoryData<string, int> Snippets => Manual.Snippets();

    [Theory]
    [MemberData(nameof(Snippets))]
    public void A_snippet_compiles_and_prints_what_its_comments_say(string page, int index) =>
        AssertPrintsItsComments(page, index, "using Nomen.Dispatch; using Nomen.Json; using Nomen.Yaml;");

    [Fact]
    public void The_configuration_sample_nests_and_catches_a_typo()
    {
        string[] output = OutputOf(Assembly.Load("ConfigDsl"));
        Assert.Equal(["5", """{name: "shop", database: {adapter: :postgres, pool: {max_size: 5}}}"""], output[..2]);
        Assert.EndsWith("Did you mean :adapter?", output[2]);
    }

    [Fact]
    public void The_memory_sample_saves_what_the_README_says()
    {
        // In a process of its own, since it measures the whole heap.
        string output = System.Text.Encoding.UTF8.GetString(Tools.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "Memory.dll")]));
        int[] megabytes = [.. output.Split([' ', '\n']).Where(word => word is [>= '0' and <= '9', ..]).Select(int.Parse)];
        Assert.InRange(megabytes[0] - megabytes[1], 24, 26);
    }

    [Fact]
    public void The_tour_runs_to_its_end()
    {
        string[] output = OutputOf(Assembly.Load("Tour"));
        Assert.Equal(9, output.Count(line => line.StartsWith("== ", StringComparison.Ordinal)));
        Assert.Equal(4, output.Count(line => line.Contains("!! ")));
        Assert.Contains("        => 4000000", output);
        Assert.Equal(["true", "true", "0"], ResultsAfter("== Strings that exist once").Take(3));

        IEnumerable<string> ResultsAfter(string heading) =>
            output.SkipWhile(line => line != heading).Select(line => line.Trim()).Where(line => line is ['=', '>', ..]).Select(line => line[3..]);
    }
}
