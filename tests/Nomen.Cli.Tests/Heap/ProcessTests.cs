using System.Diagnostics;
using System.Globalization;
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
    public void A_process_that_allocates_flat_out_is_read_with_what_its_running_thread_holds()
    {
        using var subject = new Subject("busy", 100_000);
        for (int run = 0; run < 8; run++)
            Assert.Equal(100_000, (int)subject.Report()["owners"].AsArray().Single(owner => (string)owner["path"] == "Shop.Sale.City")["objects"]);
    }

    [UnixFact]
    public void A_process_with_another_temporary_folder_is_found()
    {
        using var folder = new Scratch();
        using var subject = new Subject("strings", 50_000, "env", $"TMPDIR={folder.Folder}");
        Assert.Equal("SharedString.ShareAll(theArray);", (string)subject.Report()["owners"][0]["edit"]["code"]);
    }

    [ContainerFact]
    public void A_process_with_its_own_tmp_is_read_and_nothing_is_left_there()
    {
        using var subject = new Subject("strings", 50_000, ["unshare", "--mount", .. ContainerFactAttribute.InOwnTmp]);
        AssertIsRead(subject.Id);
    }

    [ContainerFact]
    public void So_is_one_with_its_own_ids_too()
    {
        using var subject = new Subject("strings", 50_000, ["unshare", "--mount", "--pid", "--fork", "--mount-proc", .. ContainerFactAttribute.InOwnTmp]);
        AssertIsRead(int.Parse(File.ReadAllText($"/proc/{subject.Id}/task/{subject.Id}/children"), CultureInfo.InvariantCulture));
    }

    private static void AssertIsRead(int id)
    {
        Assert.Equal("Shop.Order.City 50000/5000", Run.Of($"heap --json --pid {id}").Fields[0]);
        Assert.Empty(Directory.GetDirectories($"/proc/{id}/root{ContainerFactAttribute.Folder}"));
    }

    /// <summary>A test of a process whose temporary folder no other process sees.</summary>
    private sealed class ContainerFactAttribute : FactAttribute
    {
        // Not /tmp itself, as the checkout may be in it.
        public const string Folder = "/mnt";

        public ContainerFactAttribute() => Skip = Tools.SkipUnless(OperatingSystem.IsLinux() && CanUnshare(), "the right to make namespaces");

        public static string[] InOwnTmp => ["sh", "-c", $"mount -t tmpfs none {Folder} && TMPDIR={Folder} exec \"$@\"", "sh"];

        private static bool CanUnshare() => Tools.Run("sh", ["-c", "unshare --mount --pid --fork --mount-proc echo || true"]).Length > 0;
    }
}
