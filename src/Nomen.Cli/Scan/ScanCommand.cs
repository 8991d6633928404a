using System.CommandLine;
using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Cli.Output;
using Nomen.Cli.Scan.Code;

namespace Nomen.Cli.Scan;

internal static class ScanCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE") { Description = "The files to scan; standard input if none is named, or for '-'." };
        var json = Arguments.Flag("--json", "Write the report as JSON.");
        var top = Arguments.Positive("--top", "Show only the fields that save the most.");
        var csharp = new Option<string?>("--csharp")
        {
            Description = "Write C# records for the data instead, the first of them with this name.",
            HelpName = "name",
        };
        var shared = Arguments.Flag("--shared", "With --csharp: keep text as strings, and share those that repeat.");
        var command = new CommandWithExamples(
            "scan",
            "Show which fields of your data should be shared strings or symbols, and what that would save.",
            "nomen scan orders.csv events.jsonl.gz --top 10",
            "nomen scan --csharp Movie movies.json > Movie.cs",
            "nomen scan --csharp Movie --shared movies.json > Movie.cs",
            "nomen scan --json log/production.log")
        {
            files, json, top, csharp, shared,
        };
        var input = new InputOptions(command);
        Arguments.RefuseUnknownOptions(files);

        command.SetAction(parsed =>
        {
            string? typeName = parsed.GetValue(csharp);
            if (typeName is not null && (parsed.GetValue(json) || parsed.GetValue(top) is not null))
                return Tool.RefuseUsage(terminal, "--csharp writes code instead of a report, so it cannot go with --json or --top.");

            if (typeName is null && parsed.GetValue(shared))
                return Tool.RefuseUsage(terminal, "--shared changes the code that --csharp writes, so it needs --csharp NAME.");

            if (typeName is not null && !CSharpNames.CanNameType(typeName))
            {
                const string Rule = "--csharp takes a name for the record that starts with a capital and is free, such as Movie";
                return Tool.RefuseUsage(terminal, $"{Rule}, not '{typeName}'.");
            }

            var scanner = new Scanner(new TallyBudget(), forCode: typeName is not null);
            foreach (string path in parsed.GetValue(files) is [_, ..] named ? named : ["-"])
            {
                using InputFile file = input.Open(path, parsed, terminal);
                OtherReadings.Read(file, input.Format(parsed), isData: false, format => scanner.Scan(file, format, input.Read(parsed)));
            }

            ScanReport report = scanner.Finish();
            TextWriter output = parsed.InvocationConfiguration.Output;
            if (typeName is not null)
                output.Write(RecordWriter.Write(typeName, scanner, report.Files[0], parsed.GetValue(shared)));
            else if (!parsed.GetValue(json))
                ReportTable.Write(report, parsed.GetValue(top) ?? int.MaxValue, new Page(terminal, output));
            else if (parsed.GetValue(top) is { } count)
                output.WriteLine(JsonSerializer.Serialize(report.OnlyTop(count), ReportJson.Default.ScanReport));
            else
                output.WriteLine(JsonSerializer.Serialize(report, ReportJson.Default.ScanReport));

            return Tool.Success;
        });
        return command;
    }
}
