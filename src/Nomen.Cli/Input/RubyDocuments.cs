using System.Globalization;
using System.Text;
using Nomen.Ruby;
using Nomen.Yaml;

namespace Nomen.Cli.Input;

/// <summary>The values of a file in one of the formats that have links: the dumps of Marshal data, or the documents of YAML.</summary>
internal sealed class RubyDocuments
{
    private readonly InputFile _file;
    private readonly ReadOptions _options;

    public RubyDocuments(InputFile file, DataFormat format, ReadOptions options)
    {
        (_file, _options) = (file, options);
        file.AllowsBadText = format == DataFormat.Marshal;
        file.FillWhole();
        try
        {
            Values = format == DataFormat.Marshal ? ReadMarshal() : ReadYaml();
        }
        catch (RubyFormatException error)
        {
            throw format == DataFormat.Marshal ? file.Error(error.Message) : file.Error(error.Cause, error.Line, error.Column);
        }
    }

    public List<object?> Values { get; }

    public ValueSurvey Survey => field ??= new(Values);

    /// <summary>Gives the values to code that follows every link, unless they stand for too much.</summary>
    public List<object?> Expanded()
    {
        const string Advice = "convert keeps the links with --to marshal or --to yaml";
        long limit = Expansion.LimitFor(_file.BytesRead);
        if (Survey.Size > limit + _file.BytesRead)
        {
            string excess = $"{Amount(Survey.Size)} values and characters, more than the limit of {Amount(limit)}";
            throw _file.Error($"its links stand for {excess}; {Advice}");
        }

        return Survey.Height <= RubyValues.MaxDepth
            ? Values
            : throw _file.Error($"through its links, it nests deeper than the limit of {RubyValues.MaxDepth}; {Advice}");
    }

    private static string Amount(double count) => count switch
    {
        >= 1e12 => "over a trillion",
        >= 1e9 => string.Create(CultureInfo.InvariantCulture, $"{count / 1e9:0.#} billion"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{count / 1e6:0} million"),
    };

    private List<object?> ReadYaml()
    {
        string text = Encoding.UTF8.GetString(_file.Window);
        var yaml = new RubyYamlOptions
        {
            DoubleColonIsText = _options.DoubleColonIsText,
            AllowObjects = true,
            AllowCycles = true,
            UnlimitedLinks = true,
            KeepDigits = true,
            Exact = _options.IsExact,
        };
        try
        {
            return [.. RubyYaml.LoadAll(text, yaml with { RepeatedKeys = _options.OnConflict ?? KeyConflict.Error })];
        }
        catch (RubyFormatException repeated) when (_options.OnConflict is null)
        {
            // Any other fault is met again.
            List<object?> documents = [.. RubyYaml.LoadAll(text, yaml)];
            _file.Note($"{repeated.Cause}, {Records.LastIsKept}", repeated.Line);
            return documents;
        }
    }

    // Programs such as games write several dumps into one file.
    private List<object?> ReadMarshal()
    {
        var marshal = new RubyMarshalOptions { AllowCycles = true, UnlimitedLinks = true, Exact = _options.IsExact };
        var reader = new MarshalReader(_file.Window, marshal) { UnpacksPayloads = !_options.KeepsPayloads };
        return _file.Window.IsEmpty ? throw _file.Error("the input is empty") : reader.ReadAll();
    }
}
