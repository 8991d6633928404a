using Nomen.Ruby;
using SharpYaml;
using SharpYaml.Events;

namespace Nomen.Yaml;

/// <summary>Builds Ruby values from the parser's events: the structure, with its aliases, merges and limits.</summary>
/// <param name="yaml">The text.</param>
/// <param name="options">The options.</param>
/// <param name="restore">Undoes in a scalar what was changed in the text, if anything was.</param>
internal sealed class YamlLoader(string yaml, RubyYamlOptions options, Func<string, string>? restore)
{
    // The parser's own limit is out of the way, so that ours gives the message.
    private readonly IParser _events = Parser.CreateParser(new StringReader(yaml), maxDepth: 2 * RubyValues.MaxDepth);

    // An anchor's entry is null while its node is still being read.
    private readonly Dictionary<string, Measured?> _anchors = [];
    private readonly Expansion _expansion = new();
    private Mark _place;

    /// <summary>Whether the parser refused the text. If so, it may have been over a symbol between brackets.</summary>
    public bool FailedInBrackets { get; private set; }

    public List<object?> Load(bool allowMany)
    {
        try
        {
            List<object?> documents = [];
            for (Next(); Next() is DocumentStart start; Next())
            {
                _anchors.Clear();
                documents.Add(Read(Next(), depth: 0));
                if (!allowMany && documents.Count > 1 && documents[^1] is not null)
                    throw Error("a second document starts here; read them all with LoadAll", start.Start);
            }

            return documents;
        }
        catch (YamlException error)
        {
            FailedInBrackets = yaml.AsSpan().ContainsAny('[', '{');
            throw Error($"invalid YAML: {CauseOf(error)}", error.Start);
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or FormatException and not RubyFormatException)
        {
            // A scalar passes a limit, or a value does not fit its tag.
            throw Error($"invalid YAML: {error.Message}", _place);
        }
    }

    // The parser puts the place before its message.
    private static string CauseOf(YamlException error) => error.Message.Split("): ", 2)[^1];

    private static RubyFormatException Error(string cause, Mark place) => new(cause, place.Line + 1, place.Column + 1);

    private ParsingEvent? Next() => _events.MoveNext() ? _events.Current : null;

    private object? Read(ParsingEvent? next, int depth)
    {
        if (next is AnchorAlias alias)
            return Expand(alias, depth);

        var node = (NodeEvent)next!;
        string tag = YamlTags.NameOf(node.Tag);
        if (!options.AllowObjects && YamlTags.NamesRubyClass(tag))
            throw Error($"the tag {tag} asks for a Ruby object; set RubyYamlOptions.AllowObjects to read it as data", node.Start);

        if (node is not Scalar && depth >= RubyValues.MaxDepth)
            throw Error(RubyValues.NestingTooDeep, node.Start);

        if (node.Anchor is not null)
            _anchors[node.Anchor] = null;

        var before = _expansion.Open(node is Scalar ? depth : depth + 1);
        object? value = ReadContent(node, tag, depth + 1);
        Measured measured = _expansion.Close(before, value, depth);
        if (node.Anchor is not null)
            _anchors[node.Anchor] ??= measured;

        return value;
    }

    private object? ReadContent(NodeEvent node, string tag, int depth)
    {
        if (node is Scalar scalar)
        {
            // The parser takes the colon of {a:,b} for a part of the key. To libyaml it is an error.
            if (scalar is { Value: [.., ':'], Style: ScalarStyle.Plain } && yaml.ElementAtOrDefault(scalar.End.Index) is ',' or '[' or ']' or '{' or '}')
                throw Error("invalid YAML: between brackets, a colon needs a space after it", scalar.End);

            string text = restore?.Invoke(scalar.Value) ?? scalar.Value;
            _expansion.Add(text.Length);
            _place = node.Start;
            return tag is "" && scalar.Style != ScalarStyle.Plain ? text : TaggedValues.Of(text, tag, options);
        }

        object content = node is SequenceStart ? ReadSequence(depth) : ReadMapping(depth);
        _place = node.Start;
        return content is RubyHash map ? TaggedValues.Of(map, tag) : TaggedValues.Of((List<object?>)content, tag);
    }

    private object? Expand(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value, out Measured? anchored))
            throw Error($"the alias *{alias.Value} has no anchor before it", alias.Start);

        if (anchored is not { } target)
            throw Error($"the alias *{alias.Value} is inside its own anchor, so it expands without limit", alias.Start);

        if (!_expansion.FitsAt(target, depth))
            throw Error(RubyValues.NestingTooDeep, alias.Start);

        return _expansion.TryRepeat(target.Size) ? target.Value : throw Error($"the aliases up to here {Expansion.TooLarge}", alias.Start);
    }

    private List<object?> ReadSequence(int depth)
    {
        List<object?> items = [];
        while (Next() is not SequenceEnd and var item)
            items.Add(Read(item, depth));

        return items;
    }

    private RubyHash ReadMapping(int depth)
    {
        var hash = new RubyHash();
        RubyHash? written = options.RepeatedKeys is KeyConflict.Error or KeyConflict.KeepFirst ? [] : null;
        while (Next() is not MappingEnd and var keyEvent)
        {
            object? key = Read(keyEvent, depth);
            ParsingEvent? valueEvent = Next();
            object? value = Read(valueEvent, depth);
            if (key is "<<" && keyEvent is not Scalar { Tag: YamlTags.String } && TryMerge(hash, value, isList: valueEvent is SequenceStart))
                continue;

            if (written?.TryAdd(key, null) != false)
                hash[key] = value;
            else if (options.RepeatedKeys == KeyConflict.Error)
                throw Error($"the key {RubyLiteral.Inspect(key)} is repeated", keyEvent!.Start);
        }

        return hash;
    }

    // Psych merges at the place of the "<<", over the keys before it. Of several maps, the first wins.
    private static bool TryMerge(RubyHash hash, object? value, bool isList)
    {
        List<object?> sources = isList && value is List<object?> list ? list : [value];
        if (!sources.TrueForAll(source => source is RubyHash))
            return false;

        foreach (var (key, item) in sources.Cast<RubyHash>().Reverse().SelectMany(source => source))
            hash[key] = item;

        return true;
    }
}
