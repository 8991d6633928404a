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
        var path = new Argument<string?>("FILE")
        {
            Description = "The file to convert; standard input if none is named, or for '-'.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var to = Arguments.Choice(
            "--to",
            "The output's format. The default is json.",
            DataFormat.Ruby, DataFormat.Json, DataFormat.Jsonl, DataFormat.Yaml, DataFormat.Marshal);
        var keys = Arguments.Choice<KeyStyle>("--keys", "Make the keys, at every depth, symbols, strings or snake_case symbols.");
        var lines = Arguments.Flag("--lines", "Stream a log, and write each hash in it on a line of its own.");
        var pretty = Arguments.Flag("--pretty", "Indent JSON and Ruby.");
        var oldStyle = Arguments.Flag("--old-hash-style", "Write Ruby hashes as before 3.4: {:a=>1}.");
        var conflict = Arguments.Choice<Keep>("--on-conflict", "Which value to keep when two keys become one, instead of failing.");
        var unrepresentable = Arguments.Choice<Write>(
            "--unrepresentable", "What to write in JSON for NaN, infinities and bytes that are not UTF-8, instead of failing.");
        var isoTimes = Arguments.Flag("--iso-times", "Write times in JSON in ISO 8601.");
        var base64 = Arguments.Flag("--base64", "Write bytes in JSON in Base64: strings that are not UTF-8, and the payloads of _dump.");
        var lossy = Arguments.Flag("--lossy", "Write YAML or Marshal even where Ruby would then read another value, instead of failing.");
        var command = new CommandWithExamples(
            "convert",
            "Convert between Ruby literals, JSON, YAML and Marshal, or from CSV and logs. Nothing is executed.",
            "echo '{:id=>7, \"tags\"=>[:a, nil]}' | nomen convert",
            "nomen convert data.json --to ruby --keys symbol --pretty",
            "nomen convert orders.csv.gz --to jsonl",
            "tail -f log/production.log | nomen convert --lines")
        {
            path, to, keys, lines, pretty, oldStyle, conflict, unrepresentable, isoTimes, base64, lossy,
        };
        var input = new InputOptions(command, [.. Enum.GetValues<DataFormat>().Except([DataFormat.Text])]);
        Arguments.RefuseUnknownOptions(path);

        command.SetAction(parsed =>
        {
            DataFormat? from = input.Format(parsed);
            DataFormat target = parsed.GetValue(to) ?? DataFormat.Json;
            bool hasNoLines = target is DataFormat.Yaml or DataFormat.Marshal || from is DataFormat.Yaml or DataFormat.Marshal;
            if (parsed.GetValue(lines) && (parsed.GetValue(pretty) || hasNoLines))
                return Tool.RefuseUsage(terminal, "--lines has one value on each line, so it cannot go with --pretty, YAML or Marshal.");

            if (target == DataFormat.Marshal && terminal.OutputIsScreen)
                return Tool.RefuseUsage(terminal, "Marshal data is not text; send it to a file or a pipe.");

            if (target == DataFormat.Jsonl && parsed.GetValue(pretty))
                return Tool.RefuseUsage(terminal, "JSON Lines has one value on each line, so it cannot go with --pretty.");

            ReadOptions options = input.Read(parsed) with { OnConflict = (KeyConflict?)parsed.GetValue(conflict) };
            var json = new RubyJsonOptions
            {
                Indented = parsed.GetValue(pretty),
                KeyConflict = options.OnConflict ?? KeyConflict.Error,
                Unrepresentable = (Unrepresentable?)parsed.GetValue(unrepresentable) ?? Unrepresentable.Error,
                IsoTimes = parsed.GetValue(isoTimes),
                BytesAsBase64 = parsed.GetValue(base64),
            };
            var renderer = new Renderer(target, parsed.GetValue(keys), json, parsed.GetValue(oldStyle))
            {
                IsLossy = parsed.GetValue(lossy),
            };
            using InputFile file = input.Open(parsed.GetValue(path) ?? "-", parsed, terminal);
            if (parsed.GetValue(lines))
            {
                var stream = new LineConverter(file, options, renderer, parsed.InvocationConfiguration.Output, terminal);
                return stream.Run(from ?? FormatGuess.OfLines(file)) ? Tool.Success : Tool.BadInput;
            }

            using var converter = new Converter(file, options, renderer);
            OtherReadings.Read(file, from, isData: true, converter.Read);
            converter.Write(terminal.Output);
            return Tool.Success;
        });
        return command;
    }
}
