using System.CommandLine;
using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Cli.Output;

namespace Nomen.Cli.Heap;

internal static class HeapCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string?>("DUMP") { Description = "A memory dump of a .NET process, with its heap.", Arity = ArgumentArity.ZeroOrOne };
        var pid = Arguments.Positive("--pid", "Read a running process instead, from a snapshot that is then removed.");
        var json = new Option<bool>("--json") { Description = "Write the report as JSON." };
        var top = Arguments.Positive("--top", $"Show only the fields that save the most. The table's default is {HeapTable.DefaultTop}.");
        var noValues = new Option<bool>("--no-values") { Description = "Show no string's text, for heaps that hold secrets." };
        var dac = new Option<string?>("--dac") { Description = "The debugging library (mscordaccore) of a runtime that is not installed.", HelpName = "path" };
        var command = new CommandWithExamples(
            "heap",
            "Show which fields of a .NET process hold duplicate strings, and what symbols would save.",
            "nomen heap --pid 4242",
            "nomen heap core.dmp --top 5 --no-values",
            "nomen heap core.dmp --json --dac runtime/libmscordaccore.so")
        {
            path, pid, json, top, noValues, dac,
        };
        Arguments.RefuseUnknownOptions(path);

        command.SetAction(parsed =>
        {
            if (parsed.GetValue(path) is null == parsed.GetValue(pid) is null)
                return Tool.RefuseUsage(terminal, "Name either a dump or --pid.");

            var request = new Request(terminal, parsed.GetValue(dac), ShowValues: !parsed.GetValue(noValues));
            HeapReport report = parsed.GetValue(path) is { } file ? request.OfDump(file, file) : request.OfProcess(parsed.GetValue(pid)!.Value);
            TextWriter output = parsed.InvocationConfiguration.Output;
            if (parsed.GetValue(json))
            {
                report = report with { Fields = [.. report.Fields.Take(parsed.GetValue(top) ?? int.MaxValue)] };
                output.WriteLine(JsonSerializer.Serialize(report, ReportJson.Default.HeapReport));
            }
            else
            {
                HeapTable.Write(report, parsed.GetValue(top) ?? HeapTable.DefaultTop, new Page(terminal, output));
            }

            return Tool.Success;
        });
        return command;
    }

    private sealed record Request(Terminal Terminal, string? Dac, bool ShowValues)
    {
        public HeapReport OfProcess(int id)
        {
            using var snapshot = new Snapshot();
            Progress.Run(Terminal, "Taking a snapshot", total: null, () => snapshot.BytesWritten, () => snapshot.Take(id));
            return OfDump(snapshot.Path, Snapshot.NameOf(id));
        }

        public HeapReport OfDump(string path, string name)
        {
            using var dump = DumpFile.Open(path, name, Dac);
            try
            {
                var census = new HeapCensus(dump);
                Progress.Run(Terminal, "Reading the heap", census.HeapBytes, () => census.Done, census.Run);
                return census.Report(name, ShowValues);
            }
            catch (Exception error) when (error is not (InputException or OutOfMemoryException))
            {
                throw DumpFile.Damaged(name, error);
            }
        }
    }
}
