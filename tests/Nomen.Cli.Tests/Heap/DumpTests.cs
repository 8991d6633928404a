using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Diagnostics.NETCore.Client;
using Nomen.Cli.Heap;

namespace Nomen.Cli.Tests.Heap;

public sealed class DumpTests(DumpTests.Dumps dumps) : IClassFixture<DumpTests.Dumps>
{
    private const int Count = 2_000;

    [Theory]
    [InlineData("Shapes.Array", "array 0")]
    [InlineData("Shapes.List", "list 0")]
    [InlineData("Shapes.Map", "value 0")]
    [InlineData("Shapes.Concurrent", "concurrent 0")]
    [InlineData("Shapes.Nested", "nested 0")]
    [InlineData("Shapes.Linked", "linked 0")]
    [InlineData("Shapes.Immutable", "immutable 0")]
    [InlineData("Shapes.Tuples", "tuple 0")]
    [InlineData("Shapes.Grid", "grid 0")]
    [InlineData("Shapes.Cache", "static 0")]
    [InlineData("Point.Label", "point 0")]
    [InlineData("Tag.Text", "by id 0")]
    [InlineData("Town.Name", "inline 0")]
    [InlineData("Shapes.Item.Boxed", "boxed 0")]
    public void Duplicates_are_found_under_the_field_that_holds_them(string path, string value)
    {
        JsonNode field = dumps.Report.Field($"Shop.{path}");
        Assert.Equal((Count, Count, 4, "symbol"), ((int)field["count"], (int)field["objects"], (int)field["distinct"], (string)field["advice"]));
        Assert.Contains((value, Count / 4), field["commonest"].AsArray().Select(each => ((string)each["value"], (int)each["count"])));
    }

    [Theory]
    [InlineData("Shapes.Set", Count)]
    [InlineData("Shapes.Map.Keys", Count)]
    [InlineData("Shapes.Item.Shared", 4)]
    public void Strings_that_are_unique_or_already_shared_save_nothing(string path, int objects)
    {
        JsonNode field = dumps.Report.Field($"Shop.{path}");
        Assert.Equal((Count, objects, 0, "string"), ((int)field["count"], (int)field["objects"], (int)field["savedBytes"], (string)field["advice"]));
    }

    [Fact]
    public void What_two_fields_hold_is_saved_once_and_the_largest_saving_is_first()
    {
        long[] savings = [.. dumps.Report.Report["fields"].AsArray().Select(field => (long)field["savedBytes"])];
        JsonNode second = dumps.Report.Field("Shop.Shapes.Item.Second");
        Assert.Equal(savings.OrderDescending(), savings);
        Assert.Equal((long)second["stringBytes"], (long)second["sharedBytes"]);
        Assert.Equal(savings.Sum() - (long)second["savedBytes"], (long)dumps.Report.Report["savedBytes"]);
    }

    [Fact]
    public void Several_walks_give_what_one_does()
    {
        using var dump = DumpFile.Open(dumps.Whole, "dump", dac: null);
        Assert.Equal(ReportWith(1 << 20), ReportWith(4_096));

        string ReportWith(int batchCapacity)
        {
            var census = new HeapCensus(dump, batchCapacity);
            census.Run();
            return JsonSerializer.Serialize(census.Report("dump", showValues: true));
        }
    }

    [Fact]
    public void The_table_fits_and_values_can_be_left_out()
    {
        Assert.Contains("immutable 0 (500)", Run.Of($"heap {dumps.Whole}").AssertFitsThePage());
        Assert.DoesNotContain("immutable 0", Run.Of($"heap {dumps.Whole} --no-values").AssertFitsThePage());
        JsonArray fields = Run.Of($"heap {dumps.Whole} --json --no-values --top 2").Report["fields"].AsArray();
        Assert.Equal([0, 0], fields.Select(field => field["commonest"].AsArray().Count));
    }

    [Fact]
    public void What_is_no_whole_dump_is_named()
    {
        Run.Of($"heap {dumps.Save("text", "id,status\n"u8)}").AssertFails(dumps.Folder, "not a memory dump");
        Run.Of($"heap {dumps.Save("empty", [])}").AssertFails(dumps.Folder, "not a memory dump");
        Run.Of($"heap {dumps.Save("windows", "MDMP and nonsense"u8)}").AssertFails(dumps.Folder, "damaged or cut off");
        byte[] whole = File.ReadAllBytes(dumps.Whole);
        foreach (int length in new[] { 100, 100_000, whole.Length / 2, whole.Length - 5_000 })
            Run.Of($"heap {dumps.Save("cut", whole.AsSpan(0, length))}").AssertFails(dumps.Folder, "cut off");

        Run.Of($"heap {dumps.WithoutHeap}").AssertFails(dumps.Folder, "--type Heap");
    }

    [Fact]
    public void A_debugging_library_is_never_taken_from_where_the_dump_says()
    {
        // The dump now names a folder that does not exist, so only the installed runtime can have served.
        byte[] dump = File.ReadAllBytes(dumps.Whole), folder = Encoding.UTF8.GetBytes(RuntimeEnvironment.GetRuntimeDirectory() + "libcoreclr");
        for (int at; (at = dump.AsSpan().IndexOf(folder)) >= 0;)
            dump[at + 1] = (byte)'~';

        Assert.Contains($"Shop.Shapes.List {Count}/4", Run.Of($"heap --json {dumps.Save("moved", dump)}").Fields);
    }

    [Fact]
    public void A_named_debugging_library_must_be_of_the_dumps_build()
    {
        string installed = Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*mscordaccore.*").Single();
        Assert.Equal(dumps.Report, Run.Of($"heap --json {dumps.Whole} --dac {installed}"));

        string name = Path.GetFileName(installed);
        dumps.Save(name.Replace("mscordaccore", "coreclr"), File.ReadAllBytes(installed));
        Run.Of($"heap {dumps.Whole} --dac {dumps.Save(name, [])}").AssertFails(dumps.Folder, "another build");
        Run.Of($"heap {dumps.Whole} --dac missing").AssertFails("missing", "no such file");
    }

    public sealed class Dumps : IDisposable
    {
        public Dumps()
        {
            using var subject = new Subject("shapes", Count);
            subject.Dump(Whole);
            subject.Dump(WithoutHeap, DumpType.Normal);
            Report = Run.Of($"heap --json {Whole}");
            Assert.Equal("", Report.Error);
        }

        public string Folder { get; } = Directory.CreateTempSubdirectory("nomen-").FullName;

        public string Whole => Path.Combine(Folder, "whole");

        public string WithoutHeap => Path.Combine(Folder, "small");

        internal Run Report { get; }

        public string Save(string name, ReadOnlySpan<byte> bytes)
        {
            File.WriteAllBytes(Path.Combine(Folder, name), bytes);
            return Path.Combine(Folder, name);
        }

        public void Dispose() => Directory.Delete(Folder, recursive: true);
    }
}
