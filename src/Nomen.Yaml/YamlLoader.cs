using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Nomen.Ruby;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Nomen.Yaml;

/// <summary>Builds Ruby values from YamlDotNet's events.</summary>
internal sealed class YamlLoader(string yaml, ColonShield shield, RubyYamlOptions options)
{
    /// <summary>
    /// The most that aliases may stand for, counting one for each value and each character. An alias costs nothing to
    /// load, but whoever walks the result pays for all of it, and a few lines can stand for billions of values.
    /// </summary>
    private const long MaxAliasedSize = 10_000_000;

    private readonly Scanner _scanner = new(new StringReader(yaml));

    // An anchor's entry is null while its node is still being read.
    private readonly Dictionary<AnchorName, Anchored?> _anchors = [];
    private long _size, _aliasedSize;
    private int _deepest;
    private Mark _place = new(0, 1, 1);
    private Mark? _outermostBracket;

    /// <summary>After a syntax error: the start of the bracket or double quote that was open, if one was.</summary>
    public Mark? Suspect { get; private set; }

    private Parser Events => field ??= new(_scanner);

    public List<object?> Load(bool allowMany)
    {
        try
        {
            List<object?> documents = [];
            Events.Consume<StreamStart>();
            while (Events.TryConsume<DocumentStart>(out var start))
            {
                _anchors.Clear();
                documents.Add(ReadNode(depth: 0));
                if (!allowMany && documents.Count > 1 && documents[^1] is not null)
                    throw Error("a second document starts here; read them all with LoadAll", start.Start);

                Events.Consume<DocumentEnd>();
            }

            return documents;
        }
        catch (YamlException error)
        {
            Suspect = _outermostBracket ?? (error.Start.Index < yaml.Length && yaml[(int)error.Start.Index] == '"' ? error.Start : null);

            // Some errors, such as that for a tab, come without a place.
            throw Error($"invalid YAML: {error.Message}", error.End == Mark.Empty ? _scanner.CurrentPosition : error.Start);
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet throws this in place of its own exception for some faults between brackets.
            Suspect = _outermostBracket;
            throw Error("invalid YAML: a bracket near here is not closed as it should be", _outermostBracket ?? _place);
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or FormatException and not RubyFormatException)
        {
            // A scalar passes a limit, or does not fit its tag.
            throw Error($"invalid YAML: {error.Message}", _place);
        }
    }

    private static RubyFormatException Error(string cause, Mark place) => new(cause, (int)place.Line, (int)place.Column);

    private object? ReadNode(int depth)
    {
        if (Events.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias, depth);

        NodeEvent node = Events.Consume<NodeEvent>();
        _place = node.Start;
        string tag = YamlTags.NameOf(node.Tag);
        if (YamlTags.NamesRubyClass(tag))
            throw Error($"the tag {tag} asks for a Ruby object, and only data is loaded", node.Start);

        if (!node.Anchor.IsEmpty)
            _anchors[node.Anchor] = null;

        var (sizeBefore, deepestBefore, bracketBefore) = (_size++, _deepest, _outermostBracket);
        if (node is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow })
            _outermostBracket ??= BracketOf(node);

        _deepest = node is Scalar ? depth : Within(depth + 1, node.Start);
        object? value = node switch
        {
            Scalar scalar => ReadScalar(scalar, tag),
            SequenceStart => tag == "!omap" ? ReadOrderedMap(depth + 1) : ReadSequence(depth + 1),
            _ => ReadMapping(depth + 1),
        };
        if (!node.Anchor.IsEmpty && _anchors[node.Anchor] is null)
            _anchors[node.Anchor] = new(value, _size - sizeBefore, _deepest - depth);

        (_deepest, _outermostBracket) = (Math.Max(_deepest, deepestBefore), bracketBefore);
        return value;
    }

    // A node starts at its anchor or tag, if it has one.
    private Mark BracketOf(NodeEvent node) => new(Math.Max(0, yaml.IndexOfAny(['[', '{'], (int)Math.Min(node.Start.Index, yaml.Length))), node.Start.Line, node.Start.Column);

    private static int Within(int depth, Mark place) => depth <= RubyValues.MaxDepth ? depth : throw Error(RubyValues.NestingTooDeep, place);

    private object? Expand(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value, out Anchored? anchored))
            throw Error($"the alias *{alias.Value} has no anchor before it", alias.Start);

        if (anchored is null)
            throw Error($"the alias *{alias.Value} is inside its own anchor, so it expands without limit", alias.Start);

        _size += anchored.Size;
        _deepest = Math.Max(_deepest, Within(depth + anchored.Height, alias.Start));
        return (_aliasedSize += anchored.Size) <= MaxAliasedSize
            ? anchored.Value
            : throw Error("the aliases up to here stand for more than the limit of 10 million values and characters", alias.Start);
    }

    // As in Psych, a tag that means nothing here makes even quoted text plain.
    private object? ReadScalar(Scalar scalar, string tag)
    {
        string text = shield.Restore(scalar.Value);
        _size += text.Length;
        return tag switch
        {
            "" when scalar.Style != ScalarStyle.Plain => text,
            "!str" or "!ruby/string" => text,
            YamlTags.Symbol or YamlTags.ShortSymbol => Symbol.Parse(text, null),
            YamlTags.Binary => Convert.FromBase64String(text) is var bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : bytes,
            "!float" => PlainScalar.Resolve(text) switch
            {
                double number => number,
                long number => number,
                _ => double.Parse(text, CultureInfo.InvariantCulture),
            },
            _ => PlainScalar.Resolve(text, options),
        };
    }

    private List<object?> ReadSequence(int depth)
    {
        List<object?> items = [];
        while (!Events.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth));

        return items;
    }

    private RubyHash ReadOrderedMap(int depth)
    {
        var (start, hash) = (_place, new RubyHash());
        foreach (object? item in ReadSequence(depth))
            Overlay(hash, item as RubyHash ?? throw Error("each item of an ordered map must be a key with a value", start));

        return hash;
    }

    private RubyHash ReadMapping(int depth)
    {
        var hash = new RubyHash();
        while (!Events.TryConsume<MappingEnd>(out _))
        {
            bool isTaggedAsString = Events.Current is Scalar { Tag: var tag } && tag == YamlTags.String;
            object? key = ReadNode(depth);
            bool isList = Events.Accept<SequenceStart>(out _);
            object? value = ReadNode(depth);

            // Psych merges at the place of the "<<", over the keys before it. Of several maps, the first wins.
            IEnumerable<object?> sources = isList && value is List<object?> list ? Enumerable.Reverse(list) : [value];
            if (key is "<<" && !isTaggedAsString && sources.All(source => source is RubyHash))
            {
                foreach (RubyHash source in sources.Cast<RubyHash>())
                    Overlay(hash, source);
            }
            else
            {
                hash[key] = value;
            }
        }

        return hash;
    }

    private static void Overlay(RubyHash hash, RubyHash source)
    {
        foreach (var (key, value) in source)
            hash[key] = value;
    }

    private sealed record Anchored(object? Value, long Size, int Height);
}
