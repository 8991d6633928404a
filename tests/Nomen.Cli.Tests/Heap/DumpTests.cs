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
    public void References_that_wait_in_a_file_give_the_same_report()
    {
        Assert.Equal(ReportWith(1 << 20), ReportWith(1_000));

        string ReportWith(int capacity)
        {
            var reader = new HeapReader(new(Stream.Null, Stream.Null, TextWriter.Null)) { CountFields = true, SpoolCapacity = capacity };
            return JsonSerializer.Serialize(reader.OfDump(dumps.Whole).Report);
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

    [Fact]
    public void A_debugging_library_that_does_not_work_is_blamed_and_not_the_dump()
    {
        using var elsewhere = new Scratch();
        string otherLibrary = Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*System.IO.Compression.Native.*").Single();
        foreach (string dac in new[] { elsewhere.Save("text", "no library"u8), elsewhere.Save("other", File.ReadAllBytes(otherLibrary)) })
            Run.Of($"heap {dumps.Whole} --dac {dac}").AssertFails(dac, "--dac takes the");
    }

    [Fact]
    public void A_number_that_is_no_file_is_taken_for_a_process_id() => Run.Of("heap 4242").AssertFails("4242", "nomen heap --pid 4242");

    public sealed class Dumps : Scratch
    {
        public Dumps()
        {
            using var subject = new Subject("shapes", Count);
            subject.Dump(Whole);
            subject.Dump(WithoutHeap, DumpType.Normal);
            Report = Run.Of($"heap --json {Whole}");
            Assert.Equal("", Report.Error);
        }

        public string Whole => PathOf("whole");

        public string WithoutHeap => PathOf("small");

        internal Run Report { get; }
    }
}
