using System.Text;
using System.Text.Unicode;
using Nomen.Cli;
using Nomen.Ruby;
using Nomen.Yaml;

namespace Nomen.Stress;

/// <summary>What must hold for any input. A finding is any exception that leaves one of these.</summary>
internal static class FuzzTargets
{
    private static readonly string[] Commands =
    [
        "scan", "scan --json --format csv", "scan --json --format json", "scan --json --format jsonl", "scan --json --format yaml", "scan --json --format ruby",
        "convert", "convert --lines", "convert --from yaml --to yaml", "convert --from csv --keys snake", "convert --to ruby --encoding shift_jis",
        "scan --json --from log", "convert --from marshal --to marshal", "convert --from yaml --to marshal",
        "convert --from marshal --to yaml", "convert --from marshal --to ruby --keys symbol", "convert --from marshal --iso-times --base64",
    ];

    public static void Run(string target, byte[] input)
    {
        Action<byte[]> check = target switch
        {
            "literal" => Literal,
            "marshal" => Marshal,
            "yaml" => Yaml,
            "utf8" => Interning,
            "files" => Files,
            _ => throw new ArgumentException(target),
        };
        check(input);
    }

    public static void Require(bool condition, string claim)
    {
        if (!condition)
            throw new InvalidOperationException($"It does not hold that {claim}.");
    }

    private static void Literal(byte[] input)
    {
        object? value;
        try
        {
            value = RubyLiteral.Parse(Encoding.UTF8.GetString(input));
        }
        catch (RubyFormatException error)
        {
            Require(error.Line > 0 && error.Column > 0, "an error has a place");
            return;
        }

        string text = RubyLiteral.Inspect(value);
        if (HasOpaque(value))
            return;

        string inEitherStyle = RubyLiteral.Inspect(value, new() { OldHashStyle = input.Length % 2 == 0 });
        Require(RubyLiteral.Inspect(RubyLiteral.Parse(inEitherStyle)) == text, "Parse undoes Inspect");
        Require(RubyLiteral.Inspect(RubyYaml.Load(RubyYaml.Dump(value))) == text, "Load undoes Dump");

        static bool HasOpaque(object? value) => value switch
        {
            List<object?> items => items.Exists(HasOpaque),
            RubyHash hash => hash.Keys.Concat(hash.Values).Any(HasOpaque),
            _ => value is RubyOpaque,
        };
    }

    private static void Marshal(byte[] input)
    {
        bool isOdd = input.Length % 2 == 1;
        var options = new RubyMarshalOptions { AllowCycles = isOdd, Exact = isOdd };
        object? value;
        try
        {
            value = RubyMarshal.Load(input, options);
        }
        catch (RubyFormatException error)
        {
            Require(error.Message.Contains("offset", StringComparison.Ordinal), "an error has a place");
            return;
        }

        object? again = RubyMarshal.Load(RubyMarshal.Dump(value, options), options);
        Require(RubyLiteral.Inspect(again) == RubyLiteral.Inspect(value), "Load undoes Dump");
    }

    private static void Yaml(byte[] input)
    {
        var options = new RubyYamlOptions { AllowObjects = true, AllowCycles = true, Exact = input.Length % 2 == 1 };
        object? value;
        try
        {
            value = RubyYaml.Load(Encoding.UTF8.GetString(input), options);
        }
        catch (RubyFormatException error)
        {
            Require(error.Line > 0 && error.Column > 0, "an error has a place");
            return;
        }

        try
        {
            RubyYaml.Load(RubyYaml.Dump(value, options), options);
        }
        catch (ArgumentException refusal) when (options.Exact)
        {
            Require(refusal.Message.Contains(" at ", StringComparison.Ordinal), "a refusal has a path");
        }
    }

    private static void Interning(byte[] input)
    {
        bool isValid = Symbol.TryParse(input, null, out Symbol? symbol);
        Require(isValid == Utf8.IsValid(input), "all of UTF-8 is a name, and nothing else");
        if (symbol is null)
        {
            Require(!Symbol.TryGet(input, out _), "an invalid name is never found");
            return;
        }

        string name = Encoding.UTF8.GetString(input);
        Require(symbol.Name == name && symbol.Length == name.EnumerateRunes().Count(), "a symbol has its name");
        Require(Symbol.Of(name) == symbol && Symbol.Of(input) == symbol && Symbol.Of($"{name}") == symbol, "one name is one object");
        Require(RubyLiteral.Parse(symbol.Inspect()) == (object)symbol, "Parse undoes Inspect");
        Require(symbol.CaseEquals(symbol.Downcase(CaseMapping.Fold)) && (symbol.IsEmpty || symbol.Succ() != symbol), "derived names are related");
        _ = (symbol.Swapcase(), symbol.Capitalize(CaseMapping.Turkic), symbol.ToSnakeCase(), symbol.ToPascalCase(), symbol.ToBaseName(), symbol.Slice(-2, 5));
    }

    // The first byte picks the command.
    private static void Files(byte[] input)
    {
        if (input is not [var choice, .. var content])
            return;

        using var errors = new StringWriter();
        int exitCode = Tool.Run(Commands[choice % Commands.Length].Split(' '), new Terminal(new MemoryStream(content), Stream.Null, errors));
        bool namesFile = errors.ToString().StartsWith("<stdin>:", StringComparison.Ordinal);
        Require(exitCode == Tool.Success || (exitCode == Tool.BadInput && namesFile), "a failure names its file");
    }
}
