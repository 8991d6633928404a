using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Nomen.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples) : Command(name, description)
{
    private string[] Examples { get; } = examples;

    public static HelpOption Help() => new() { Action = new HelpWithExamples() };

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = new HelpAction().Invoke(parseResult);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in ((CommandWithExamples)parseResult.CommandResult.Command).Examples)
                output.WriteLine($"  {example}");

            return exitCode;
        }
    }
}
