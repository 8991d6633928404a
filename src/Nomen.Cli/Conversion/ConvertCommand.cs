using System.CommandLine;
using Nomen.Cli.Input;
using Nomen.Json;

namespace Nomen.Cli.Conversion;

internal static class ConvertCommand
{
    private enum Keep
    {
        First = KeyConflict.KeepFirst,
        Last = KeyConflict.KeepLast,
    }

    private enum Write
    {
        Null = Unrepresentable.WriteNull,
        Text = Unrepresentable.WriteText,
    }

    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string?>("FILE") { Description = "The file to convert; standard input if none is named, or for '-'.", Arity = ArgumentArity.ZeroOrOne };
        var from = InputOptions.Choice("--from", "The input's format, instead of a guess.", DataFormat.Ruby, DataFormat.Json, DataFormat.Jsonl, DataFormat.Yaml, DataFormat.Csv, DataFormat.Tsv);
        var to = InputOptions.Choice("--to", "The output's format. The default is json.", DataFormat.Ruby, DataFormat.Json, DataFormat.Yaml);
        var keys = InputOptions.Choice<KeyStyle>("--keys", "Make the keys, at every depth, symbols, strings or snake_case symbols.");
        var lines = new Option<bool>("--lines") { Description = "Stream a log, and write each hash in it on a line of its own." };
        var pretty = new Option<bool>("--pretty") { Description = "Indent JSON and Ruby." };
        var oldStyle = new Option<bool>("--old-hash-style") { Description = "Write Ruby hashes as before 3.4: {:a=>1}." };
        var conflict = InputOptions.Choice<Keep>("--on-conflict", "Which value to keep when two keys become one, instead of failing.");
        var unrepresentable = InputOptions.Choice<Write>("--unrepresentable", "What to write in JSON for NaN, infinities and bytes that are not UTF-8, instead of failing.");
        var command = new Command("convert", "Convert between Ruby literals, JSON and YAML, or from CSV. Nothing is executed.")
        {
            path, from, to, keys, lines, pretty, oldStyle, conflict, unrepresentable,
        };
        var input = new InputOptions(command);
        InputOptions.RefuseUnknownOptions(path);

        command.SetAction(parsed =>
        {
            if (parsed.GetValue(lines) && (parsed.GetValue(pretty) || parsed.GetValue(to) == DataFormat.Yaml || parsed.GetValue(from) == DataFormat.Yaml))
                return Tool.RefuseUsage(terminal, "--lines has one value on each line, so it cannot go with --pretty or YAML.");

            var json = new RubyJsonOptions
            {
                Indented = parsed.GetValue(pretty),
                KeyConflict = (KeyConflict?)parsed.GetValue(conflict) ?? KeyConflict.Error,
                Unrepresentable = (Unrepresentable?)parsed.GetValue(unrepresentable) ?? Unrepresentable.Error,
            };
            var renderer = new Renderer(parsed.GetValue(to) ?? DataFormat.Json, parsed.GetValue(keys), json, parsed.GetValue(oldStyle));
            using InputFile file = input.Open(parsed.GetValue(path) ?? "-", parsed, terminal);
            var converter = new Converter(file, input.Read(parsed), renderer, parsed.InvocationConfiguration.Output, terminal);
            if (parsed.GetValue(lines))
                return converter.ConvertLines(parsed.GetValue(from) ?? FormatGuess.OfLines(file)) ? Tool.Success : Tool.BadInput;

            converter.ConvertWhole(parsed.GetValue(from) ?? FormatGuess.Of(file, isData: true));
            return Tool.Success;
        });
        return command;
    }
}
