using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Diagnostics.NETCore.Client;

namespace Nomen.Cli.Tests.Heap;

/// <summary>A running process with a heap of known contents.</summary>
internal sealed class Subject : IDisposable
{
    private readonly Process _process;
    private readonly List<string> _lines = [];

    /// <param name="contents">What its heap should hold.</param>
    /// <param name="count">How many of each thing.</param>
    /// <param name="launcher">A command that runs the rest of its arguments.</param>
    public Subject(string contents, int count, params string[] launcher)
    {
        string[] command = [.. launcher, "dotnet", typeof(Shop.Shapes).Assembly.Location, contents, $"{count}"];
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true });
        Await("ready");
    }

    public int Id => _process.Id;

    public long HeapBytes => Figures("heap")[0];

    /// <summary>The numbers in the last line that it began with this word.</summary>
    public long[] Figures(string word) =>
        [.. _lines.Last(line => line.StartsWith($"{word} ", StringComparison.Ordinal)).Split(' ')[1..].Select(each => long.Parse(each, CultureInfo.InvariantCulture))];

    public JsonNode Report() => Run.Of($"heap --json --pid {Id}").Succeeds().Report;

    public void Dump(string path, DumpType type = DumpType.WithHeap) => new DiagnosticsClient(Id).WriteDump(type, path);

    /// <summary>Has it carry out a call of ShareAll as a report prints it.</summary>
    public void Apply(JsonNode edit)
    {
        _process.StandardInput.WriteLine($"{edit["where"]} {edit["code"]}");
        Await("heap ");
    }

    public void AssertStillAnswers()
    {
        _process.StandardInput.WriteLine("still there");
        Await("still there");
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    // Writing a dump prints some lines too.
    private void Await(string start)
    {
        do
        {
            _lines.Add(_process.StandardOutput.ReadLine());
            Assert.NotNull(_lines[^1]);
        }
        while (!_lines[^1].StartsWith(start, StringComparison.Ordinal));
    }
}
