using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;

namespace Nomen.Tests;

/// <summary>Runs the C# blocks of the pages and recipes that were copied to the output folder, with the generator and analyzers.</summary>
internal static partial class Manual
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "docs");

    public static TheoryData<string, int> Snippets()
    {
        var snippets = new TheoryData<string, int>();
        foreach (string path in Directory.GetFiles(Folder))
        {
            for (int i = 0; i < BlocksOf(path).Length; i++)
                snippets.Add(Path.GetFileName(path), i);
        }

        return snippets;
    }

    public static void AssertPrintsItsComments(string page, int index, string usings = "")
    {
        string code = BlocksOf(Path.Combine(Folder, page))[index];
        var build = new Build($"using System.IO; {usings}\n{Using().Replace(code, "")}", isProgram: true);
        Assert.Empty(build.Diagnostics);
        string[] expected = [.. Printed().Matches(code).Select(match => match.Groups[1].Value)];
        Assert.NotEmpty(expected);
        Assert.Equal(expected, OutputOf(build.Load(new AssemblyLoadContext(null))));
    }

    public static string[] OutputOf(Assembly program)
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

    private static string[] BlocksOf(string path) => Path.GetExtension(path) == ".cs"
        ? [File.ReadAllText(path)]
        : [.. CodeBlock().Matches(File.ReadAllText(path)).Select(block => block.Groups[1].Value)];

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("^using Nomen.*;", RegexOptions.Multiline)]
    private static partial Regex Using();

    // What a line prints is its comment, up to any explanation after a dash.
    [GeneratedRegex(@"^ *(?:Console\.WriteLine.*|\}\)); +// (.*?)(?: – .*)?$", RegexOptions.Multiline)]
    private static partial Regex Printed();
}
