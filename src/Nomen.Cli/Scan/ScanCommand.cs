using System.CommandLine;
using System.Text.Json;
using Nomen.Cli.Input;

namespace Nomen.Cli.Scan;

internal static class ScanCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE") { Description = "The files to scan; standard input if none is named, or for '-'." };
        var format = InputOptions.Choice<DataFormat>("--format", "The format, instead of a guess from the name and content.");
        var json = new Option<bool>("--json") { Description = "Write the report as JSON." };
        var command = new Command("scan", "Show which fields of your data should be symbols, and what that would save.") { files, format, json };
        var input = new InputOptions(command);
        InputOptions.RefuseUnknownOptions(files);

        command.SetAction(parsed =>
        {
            var scanner = new Scanner(new TallyBudget());
            foreach (string path in parsed.GetValue(files) is [_, ..] named ? named : ["-"])
            {
                using InputFile file = input.Open(path, parsed, terminal);
                InputProgress.Run(file, terminal, () => scanner.Scan(file, parsed.GetValue(format) ?? FormatGuess.Of(file), input.Read(parsed)));
            }

            TextWriter output = parsed.InvocationConfiguration.Output;
            if (parsed.GetValue(json))
                output.WriteLine(JsonSerializer.Serialize(scanner.Finish(), ScanReportContext.Default.ScanReport));
            else
                ReportTable.Write(scanner.Finish(), terminal.OpenConsole(output));

            return Tool.Success;
        });
        return command;
    }
}
