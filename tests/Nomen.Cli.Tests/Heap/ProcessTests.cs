using System.Diagnostics;
using Nomen.Cli.Heap;
using Nomen.Tests;

namespace Nomen.Cli.Tests.Heap;

public class ProcessTests
{
    private static string[] Snapshots => Directory.GetDirectories(Path.GetTempPath(), "nomen-heap-*");

    [Fact]
    public void The_predicted_saving_is_what_the_heap_loses_and_the_process_goes_on()
    {
        using Subject strings = new("strings", 100_000), symbols = new("symbols", 100_000);
        string[] before = Snapshots;
        var run = Run.Of($"heap --json --pid {strings.Id}");
        long lost = strings.HeapBytes - symbols.HeapBytes;

        Assert.Equal("Shop.Order.City 100000/5000", run.Fields[0]);
        Assert.InRange((long)run.Field("Shop.Order.City")["savedBytes"], lost * 0.9, lost * 1.1);
        Assert.Equal(before, Snapshots);
        strings.AssertStillAnswers();
    }

    [UnixFact]
    public void An_interruption_removes_the_snapshot()
    {
        using var subject = new Subject("strings", 1_000_000);
        string[] before = Snapshots;
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, "heap", "--pid", $"{subject.Id}"]));
        while (!Snapshots.Except(before).Any(folder => Directory.GetFiles(folder).Length > 0))
            Assert.False(tool.WaitForExit(1));

        // A test runner in the background may have had SIGINT turned off. The tool handles both alike.
        Tools.Run("sh", ["-c", $"kill -INT {tool.Id}; kill -TERM {tool.Id} || true"]);
        tool.WaitForExit();
        Assert.InRange(tool.ExitCode, 130, 143);
        Assert.Equal(before, Snapshots);
        subject.AssertStillAnswers();
    }

    [UnixFact]
    public void A_process_that_is_missing_or_not_dotnet_is_named()
    {
        using Process other = Process.Start("sleep", "60");
        Run.Of($"heap --pid {other.Id}").AssertFails($"process {other.Id}:", "not a .NET process");
        other.Kill();
        other.WaitForExit();
        Run.Of($"heap --pid {other.Id}").AssertFails($"process {other.Id}:", "no such process");
    }

    [Fact]
    public void Past_the_cap_a_sample_estimates_the_values()
    {
        var (field, random) = (new HeapField(), new Random(1));
        ulong[] hashes = [.. Enumerable.Range(0, 40_000).Select(_ => (ulong)random.NextInt64())];
        for (int i = 0; i < 200_000; i++)
        {
            field.Add(hashes[i % 2 == 0 ? 0 : i / 2 % hashes.Length], new((ulong)i, Length: 10, References: 1));
            if (field.HeldValues > 5_000)
                field.Thin();
        }

        Assert.InRange(field.Distinct, 38_000, 42_000);
        Assert.Equal(100_003, field.Commonest(1).Single().References);
    }
}
