using System.Diagnostics;
using System.Globalization;
using Microsoft.Diagnostics.NETCore.Client;

namespace Nomen.Cli.Tests.Heap;

/// <summary>A running process with a heap of known contents.</summary>
internal sealed class Subject : IDisposable
{
    private readonly Process _process;

    public Subject(string contents, int count)
    {
        string[] arguments = [typeof(Shop.Shapes).Assembly.Location, contents, $"{count}"];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true });
        HeapBytes = long.Parse(_process.StandardOutput.ReadLine(), CultureInfo.InvariantCulture);
    }

    public int Id => _process.Id;

    public long HeapBytes { get; }

    public void Dump(string path, DumpType type = DumpType.WithHeap) => new DiagnosticsClient(Id).WriteDump(type, path);

    public void AssertStillAnswers()
    {
        _process.StandardInput.WriteLine("still there");

        // Writing a dump prints some lines too.
        string line;
        do
            line = _process.StandardOutput.ReadLine();
        while (line is not (null or "still there"));

        Assert.NotNull(line);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
