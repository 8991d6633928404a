using System.Text;
using Nomen.Json;
using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>When a file whose format was guessed is refused, tells which option would read it.</summary>
internal static class OtherReadings
{
    /// <summary>Reads a file in the stated format, or else in a guessed one.</summary>
    public static void Read(InputFile file, DataFormat? stated, bool isData, Action<DataFormat> read)
    {
        DataFormat format = stated ?? FormatGuess.Of(file, isData);
        byte[]? whole = stated is null && !file.Sample().IsEmpty && file.AtEnd ? file.Window.ToArray() : null;
        string? wrapper = Wrappers.Describe(file.Sample());
        try
        {
            if (format is not (DataFormat.Log or DataFormat.Marshal))
                file.RequireText();

            file.WithProgress(() => read(format));
        }
        catch (InputException) when (wrapper is not null)
        {
            throw file.Error(wrapper);
        }
        catch (InputException error)
            when (!error.Message.Contains(" --", StringComparison.Ordinal) && AdviceFor(format, stated, whole) is { } advice)
        {
            throw error.With(advice);
        }
    }

    private static string? AdviceFor(DataFormat format, DataFormat? stated, byte[]? whole)
    {
        if (format is DataFormat.Jsonl or DataFormat.Log)
            return "`convert --lines` goes on past a broken line";

        if (stated is not null || format == DataFormat.Marshal)
            return null;

        if (whole is null)
            return $"it was read as {format.Name()}, which --from can change";

        string text = Encoding.UTF8.GetString(whole);
        if (format != DataFormat.Json && Reads(() => RubyJson.ParseAll(whole, JsonInput.Options, new(ReadRules.Default))))
            return "it reads as JSON with --from json";

        if (format != DataFormat.Ruby && Reads(() => [.. new LiteralReader(text, null, ReadRules.Default).ReadEach()]))
            return "it reads as Ruby with --from ruby";

        if (text.Split('\n').Any(line => Reads(() => LogLine.Hashes(line, ReadRules.Default))))
            return "if it is a log, --from log or `convert --lines` takes the hashes out of its lines";

        return !format.IsTable() && CsvDialect.LooksLikeTable(text)
            ? "if it is a table, pass --from csv"
            : $"it was read as {format.Name()}, which --from can change";
    }

    private static bool Reads(Func<List<object?>> read)
    {
        try
        {
            return read().Count > 0;
        }
        catch (RubyFormatException)
        {
            return false;
        }
    }
}
