using System.Buffers;
using Nomen.Ruby;
using SharpYaml;
using SharpYaml.Events;

namespace Nomen.Yaml;

/// <summary>Builds Ruby values from the parser's events: the structure, with its aliases, merges and limits.</summary>
internal sealed class YamlLoader(YamlText yaml, RubyYamlOptions options)
{
    private static readonly SearchValues<char> EndsOfTag = SearchValues.Create(" \t\r\n,[]");

    // The parser's own limit is out of the way, so that ours gives the message.
    private readonly IParser _events = Parser.CreateParser(new StringReader(yaml.Value), maxDepth: 2 * RubyValues.MaxDepth);
    private readonly Dictionary<string, Anchor> _anchors = [];
    private readonly Expansion _expansion = new(yaml.Value.Length, options.UnlimitedLinks);
    private Mark _place;
    private int _brackets;

    /// <summary>The index at which the text was refused, if that may be for the parser's own reading of something between brackets.</summary>
    public int? FaultInBrackets { get; private set; }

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
                    throw yaml.Error("a second document starts here; read them all with LoadAll", start.Start);
            }

            return documents;
        }
        catch (YamlException error)
        {
            FaultInBrackets = yaml.Value.AsSpan().ContainsAny('[', '{') ? error.Start.Index : null;
            throw yaml.Error($"invalid YAML: {CauseOf(error)}", error.Start);
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or (FormatException and not RubyFormatException))
        {
            // A scalar passes a limit, or a value does not fit its tag.
            throw yaml.Error($"invalid YAML: {error.Message}", _place);
        }
    }

    // The parser puts the place before its message.
    private static string CauseOf(YamlException error) => error.Message.Split("): ", 2)[^1];

    private ParsingEvent? Next() => _events.MoveNext() ? _events.Current : null;

    private object? Read(ParsingEvent? next, int depth)
    {
        if (next is AnchorAlias alias)
            return Expand(alias, depth);

        var node = (NodeEvent)next!;
        string tag = TagOf(node);
        if (node is Scalar { Anchor: null } unnamed)
        {
            // No alias can stand for it, so it needs no measure of its own.
            _expansion.Add(1);
            return ReadScalar(unnamed, tag);
        }

        if (node is not Scalar && depth >= RubyValues.MaxDepth)
            throw yaml.Error(RubyValues.NestingTooDeep, node.Start);

        Anchor? anchor = node.Anchor is null ? null : _anchors[node.Anchor] = new();
        Expansion.Start measure = _expansion.Open(node is Scalar ? depth : depth + 1);
        object? value = node is Scalar scalar ? ReadScalar(scalar, tag) : ReadCollection(node, tag, anchor, measure, depth + 1);
        Measured measured = _expansion.Close(measure, value, depth);
        anchor?.Target = measured;
        return value;
    }

    private string TagOf(NodeEvent node)
    {
        if (string.IsNullOrEmpty(node.Tag))
            return "";

        string tag = YamlTags.NameOf(node.Tag);
        if (_brackets > 0 && tag.AsSpan().ContainsAny(",[]") && !IsSpelledOut(node))
        {
            FaultInBrackets = node.Start.Index;
            throw yaml.Error("invalid YAML: between brackets, a tag needs a space after it", node.Start);
        }

        return options.AllowObjects || !YamlTags.NamesRubyClass(tag)
            ? tag
            : throw yaml.Error($"the tag {tag} asks for a Ruby object; set RubyYamlOptions.AllowObjects to read it as data", node.Start);
    }

    // A tag can have a comma if it is written as !<...>, with an escape, or with a prefix that a directive declares.
    private bool IsSpelledOut(NodeEvent node)
    {
        ReadOnlySpan<char> rest = yaml.Value.AsSpan(node.Start.Index);
        rest = rest[Math.Max(0, rest.IndexOf('!'))..];
        return rest is ['!', '<', ..] || rest.IndexOfAny(EndsOfTag) is not (>= 0 and int end) || char.IsWhiteSpace(rest[end]);
    }

    private object? ReadScalar(Scalar scalar, string tag)
    {
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        if (isPlain && _brackets > 0)
            CheckInBrackets(scalar);

        string text = yaml.Restore(scalar.Value);
        _expansion.Add(text.Length);
        _place = scalar.Start;
        return tag is "" && !isPlain ? text : WithOrigin(TaggedValues.Of(text, tag, options), text, tag);
    }

    private void CheckInBrackets(Scalar scalar)
    {
        // The parser takes the colon of {a:,b} for a part of the key. To libyaml it is an error.
        if (scalar.Value is [.., ':'] && yaml.Value.ElementAtOrDefault(scalar.End.Index) is ',' or '[' or ']' or '{' or '}')
            throw yaml.Error("invalid YAML: between brackets, a colon needs a space after it", scalar.End);

        if (yaml.HasStandIns && YamlText.StartsWithQuestionMark(scalar.Value))
            throw yaml.Error("invalid YAML: between brackets, text that starts with a question mark needs quotes", scalar.Start);
    }

    private object? ReadCollection(NodeEvent node, string tag, Anchor? anchor, Expansion.Start measure, int depth)
    {
        object content = node is SequenceStart ? new List<object?>() : new RubyHash();
        _place = node.Start;
        anchor?.Node = (content, tag);
        int brackets = node is SequenceStart { Style: YamlStyle.Flow } or MappingStart { Style: YamlStyle.Flow } ? 1 : 0;
        _brackets += brackets;
        if (content is RubyHash map)
            ReadEntries(map, depth);
        else
            ReadItems((List<object?>)content, depth);

        _brackets -= brackets;
        _place = node.Start;
        if (tag is "")
            return content;

        object value = MeaningOf(content, tag, reachesCycle: _expansion.ReachedCycle(measure));
        if (anchor?.Target.Value is not { } shell)
            return WithOrigin(value, content, tag);

        Shells.Fill(shell, value, options.Exact ? YamlOrigins.Of(value, content, tag) : null);
        return shell;
    }

    private object MeaningOf(object content, string tag, bool reachesCycle)
    {
        if (content is List<object?> items)
            return tag is "!omap" ? OrderedMap(items) : TaggedValues.Of(items, tag);

        var (form, className) = YamlTags.Split(tag);
        bool isPrinted = form is "!ruby/range" || KnownClasses.IsPrinted(className);
        Afford(!isPrinted || reachesCycle || _expansion.TryPrint(content));
        object value = TaggedValues.Of((RubyHash)content, tag, mayPrint: !reachesCycle);

        // A set's members may have come through an alias.
        Afford(_expansion.TryWork((value as List<object?>)?.Count ?? 0));
        return value;
    }

    private object? WithOrigin(object? value, object content, string tag) =>
        options.Exact && value is not null && YamlOrigins.Of(value, content, tag) is { } origin ? origin.AttachTo(value) : value;

    private object? Expand(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value, out Anchor? anchor))
            throw Error($"the alias *{alias.Value} has no anchor before it");

        Measured target = anchor.Target;
        if (target.IsUnfinished && !options.AllowCycles)
            throw Error($"the alias *{alias.Value} is inside its own anchor, so it expands without limit; set RubyYamlOptions.AllowCycles");

        if (target is { IsUnfinished: true, Value: null })
        {
            object? shell = Shells.For(anchor.Node.Content, anchor.Node.Tag);
            if (shell is null)
                throw Error($"the alias *{alias.Value} stands for a value that cannot contain itself");

            anchor.Target = target = Measured.Unfinished(shell);
        }

        if (!_expansion.FitsAt(target, depth))
            throw Error(RubyValues.NestingTooDeep);

        return _expansion.TryRepeat(target)
            ? target.Value
            : throw Error($"the aliases up to here {_expansion.TooLarge}; RubyYamlOptions.UnlimitedLinks lifts it");

        RubyFormatException Error(string cause) => yaml.Error(cause, alias.Start);
    }

    private void ReadItems(List<object?> items, int depth)
    {
        while (Next() is not SequenceEnd and var item)
            items.Add(Read(item, depth));
    }

    private void ReadEntries(RubyHash hash, int depth)
    {
        RubyHash? written = options.RepeatedKeys is KeyConflict.Error or KeyConflict.KeepFirst ? [] : null;
        while (Next() is not MappingEnd and var keyEvent)
        {
            object? key = Read(keyEvent, depth);
            ParsingEvent? valueEvent = Next();
            object? value = Read(valueEvent, depth);
            _place = keyEvent!.Start;
            bool isMergeKey = key is "<<" && keyEvent is not Scalar { Tag: YamlTags.String };
            if (isMergeKey && TryMerge(hash, value, isList: valueEvent is SequenceStart))
                continue;

            Afford(_expansion.TryHash(key));
            if (written?.TryAdd(key, null) != false)
                hash[key] = value;
            else if (options.RepeatedKeys == KeyConflict.Error)
                throw yaml.Error($"the key {Trail.Describe(key)} is repeated", _place);
        }
    }

    // Psych merges at the place of the "<<", over the keys before it. Of several maps, the first wins.
    private bool TryMerge(RubyHash hash, object? value, bool isList)
    {
        List<object?> sources = isList && value is List<object?> list ? list : [value];
        if (!sources.TrueForAll(source => source is RubyHash))
            return false;

        foreach (RubyHash source in sources.Cast<RubyHash>().Reverse().Where(source => source != hash))
            Merge(hash, source);

        return true;
    }

    private RubyHash OrderedMap(List<object?> items)
    {
        var hash = new RubyHash();
        foreach (object? item in items)
            Merge(hash, item as RubyHash ?? throw new FormatException("each item of an ordered map must be a key with a value"));

        return hash;
    }

    private void Merge(RubyHash hash, RubyHash source)
    {
        foreach (var (key, value) in source)
        {
            Afford(_expansion.TryWork(1) && _expansion.TryHash(key));
            hash[key] = value;
        }
    }

    private void Afford(bool isWithinLimit)
    {
        if (!isWithinLimit)
            throw yaml.Error($"the keys, merges and ranges up to here {_expansion.TooLarge}", _place);
    }

    private sealed class Anchor
    {
        /// <summary>While the node is being read, this has its shell if an alias has needed one.</summary>
        public Measured Target { get; set; } = Measured.Unfinished(null);

        public (object Content, string Tag) Node { get; set; }
    }
}
