using System.CommandLine;
using System.CommandLine.Invocation;
using Nomen.Cli.Conversion;
using Nomen.Cli.Heap;
using Nomen.Cli.Input;
using Nomen.Cli.Scan;

namespace Nomen.Cli;

/// <summary>Parses the command line, runs the command, and turns failures into a message and an exit code.</summary>
internal static class Tool
{
    public const int Success = 0, BadInput = 1, BadUsage = 2, OverLimit = 3, ClosedPipe = 141;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new CommandWithExamples(
            "nomen", "Ruby's symbols for .NET.", "nomen heap --pid 4242", "nomen scan orders.csv", "nomen convert --help")
        {
            CommandWithExamples.Help(),
            new VersionOption(),
            HeapCommand.Create(terminal),
            ScanCommand.Create(terminal),
            ConvertCommand.Create(terminal),
        };

        // Without response files, a file may be called "@name".
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            return RefuseUsage(terminal, parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal));

        try
        {
            using TextWriter output = terminal.OpenWriter();
            var streams = new InvocationConfiguration { Output = output, Error = terminal.Error, EnableDefaultExceptionHandler = false };
            return parsed.Invoke(streams);
        }
        catch (InputException error)
        {
            terminal.Report(error.Message);
            return BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Report("nomen: the input does not fit in memory; "
                + "JSON arrays, JSON Lines, CSV and logs are streamed, but other data is read whole");
            return BadInput;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ClosedPipe;
        }
        catch (IOException error)
        {
            terminal.Report($"nomen: cannot write the output: {error.Message}");
            return BadInput;
        }
    }

    public static int RefuseUsage(Terminal terminal, string cause)
    {
        terminal.Report($"nomen: {cause.TrimEnd('.')}. See --help.");
        return BadUsage;
    }
}
