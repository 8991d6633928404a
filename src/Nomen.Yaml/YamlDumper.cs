using System.Text.RegularExpressions;
using Nomen.Ruby;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Nomen.Yaml;

/// <summary>Turns Ruby values into YamlDotNet's events. A value that occurs twice is written twice.</summary>
internal static partial class YamlDumper
{
    // YamlDotNet 18 garbles an empty list as a key, so this stands in for one. In users' text it is always quoted.
    private const string EmptyListKey = "\uE000";

    [GeneratedRegex($"(?<=^[ ?:-]*){EmptyListKey}", RegexOptions.Multiline)]
    private static partial Regex StandIn { get; }

    public static string Dump(object? value)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart(null, null, isImplicit: false));
        Emit(emitter, value, depth: 1);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());

        // The emitter leaves a space where nil stands. No line of a scalar ends in one, since such text is quoted.
        return StandIn.Replace(text.ToString().Replace(" \n", "\n", StringComparison.Ordinal), "[]");
    }

    private static void Emit(Emitter emitter, object? value, int depth)
    {
        value = RubyValues.Normalize(value);
        if (ScalarEvents.For(value) is { } scalar)
        {
            emitter.Emit(scalar);
        }
        else if (depth > RubyValues.MaxDepth)
        {
            throw RubyValues.TooDeep();
        }
        else if (value is RubyObject inner)
        {
            var (tag, attributes) = YamlTags.FormOf(inner);
            EmitMap(emitter, new(AnchorName.Empty, tag, isImplicit: false, MappingStyle.Any), attributes, depth);
        }
        else if (RubyValues.Entries(value) is { } entries)
        {
            EmitMap(emitter, new(), entries, depth);
        }
        else
        {
            emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, SequenceStyle.Any));
            foreach (object? item in RubyValues.Items(value) ?? throw RubyValues.Unsupported(value!))
                Emit(emitter, item, depth + 1);

            emitter.Emit(new SequenceEnd());
        }
    }

    private static void EmitMap(Emitter emitter, MappingStart start, IEnumerable<KeyValuePair<object?, object?>> entries, int depth)
    {
        emitter.Emit(start);
        foreach (var (key, item) in entries)
        {
            // Nil is otherwise written as nothing, which a key cannot be.
            if (key is null)
                emitter.Emit(ScalarEvents.Plain("~"));
            else if (RubyValues.Entries(key) is null && RubyValues.Items(key)?.Any() == false)
                emitter.Emit(ScalarEvents.Plain(EmptyListKey));
            else
                Emit(emitter, key, depth + 1);

            Emit(emitter, item, depth + 1);
        }

        emitter.Emit(new MappingEnd());
    }
}
