using System.CommandLine;
using System.Text.Json;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Output;

namespace Nomen.Cli.Heap;

internal sealed class HeapCommand(Terminal terminal)
{
    private readonly Argument<string?> _dump = new("DUMP")
    {
        Description = "A memory dump of a .NET process, with its heap.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<int?> _pid =
        Arguments.Positive("--pid", "Read a running process instead, from a snapshot that is then removed.");
    private readonly Option<bool> _json = new("--json") { Description = "Write the report as JSON." };
    private readonly Option<string?> _html = FileOption("--html", "Also write a page with a picture of the strings, and the fixes.");
    private readonly Option<string?> _baseline = FileOption("--baseline", "Compare with an earlier report from --json.");
    private readonly Option<long?> _failOver =
        Arguments.Size("--fail-over", $"Exit with {Tool.OverLimit} if more than this could be saved.");
    private readonly Option<int?> _top =
        Arguments.Positive("--top", $"Show only the rows that save the most. The table shows {HeapTable.DefaultTop}.");
    private readonly Option<bool> _noValues = new("--no-values") { Description = "Show no string's text, for heaps that hold secrets." };
    private readonly Option<string[]> _mine =
        AssemblyOption("--mine", "Count an assembly as your own code. It may have a *, and be repeated.");
    private readonly Option<string[]> _notMine = AssemblyOption("--not-mine", "Count an assembly as a library.");
    private readonly Option<bool> _garbage = new("--include-garbage") { Description = "Also count objects that await collection." };
    private readonly Option<string?> _dac = FileOption("--dac", "The debugging library (mscordaccore) of a runtime that is not installed.");

    public static Command Create(Terminal terminal) => new HeapCommand(terminal).Create();

    private static Option<string?> FileOption(string name, string description) =>
        new(name) { Description = description, HelpName = "path" };

    private static Option<string[]> AssemblyOption(string name, string description) =>
        new(name) { Description = description, HelpName = "name" };

    private CommandWithExamples Create()
    {
        var command = new CommandWithExamples(
            "heap",
            "Show which of your members hold duplicate strings in a .NET process, and the line that shares them.",
            "nomen heap --pid 4242 --html report.html",
            "nomen heap --pid 4242 --baseline before.json --fail-over 50MB",
            "nomen heap core.dmp --top 5 --no-values")
        {
            _dump, _pid, _json, _html, _baseline, _failOver, _top, _noValues, _mine, _notMine, _garbage, _dac,
        };
        Arguments.RefuseUnknownOptions(_dump);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string? dump = parsed.GetValue(_dump), html = parsed.GetValue(_html), baselinePath = parsed.GetValue(_baseline);
        int? pid = parsed.GetValue(_pid);
        if ((dump is null) == (pid is null))
            return Tool.RefuseUsage(terminal, "Name either a dump or --pid.");

        // What can go wrong with these files should do so before a process is paused.
        Baseline? baseline = baselinePath is null ? null : Baseline.Read(baselinePath);
        HtmlFile? page = html is null ? null : new(html, inputs: [dump, baselinePath]);

        HeapReader reader = ReaderFor(parsed);
        var (report, picture) = dump is null ? reader.OfProcess(pid!.Value) : reader.OfDump(dump);
        report = report with { Baseline = baseline?.CompareWith(report) };
        page?.Write(HeapPage.Of(report.Top(parsed.GetValue(_top) ?? int.MaxValue), picture));
        Print(report, parsed);

        if (parsed.GetValue(_failOver) is not { } limit || report.SavedBySharedStrings <= limit)
            return Tool.Success;

        parsed.InvocationConfiguration.Output.Flush();
        string saving = ByteSize.Format(report.SavedBySharedStrings);
        terminal.Report($"{report.Source}: sharing would save {saving}, which is over {ByteSize.Format(limit)}");
        return Tool.OverLimit;
    }

    private HeapReader ReaderFor(ParseResult parsed) => new(terminal)
    {
        Dac = parsed.GetValue(_dac),
        Assemblies = new(parsed.GetValue(_mine) ?? [], parsed.GetValue(_notMine) ?? []),
        ShowValues = !parsed.GetValue(_noValues),
        IncludeGarbage = parsed.GetValue(_garbage),
        CountFields = parsed.GetValue(_json),
    };

    private void Print(HeapReport report, ParseResult parsed)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(_json))
            output.WriteLine(JsonSerializer.Serialize(report.Top(parsed.GetValue(_top) ?? int.MaxValue), ReportJson.Default.HeapReport));
        else
            HeapTable.Write(report, parsed.GetValue(_top) ?? HeapTable.DefaultTop, new Page(terminal, output));
    }
}
