using System.Text.RegularExpressions;
using Nomen.Ruby;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Nomen.Yaml;

/// <summary>Turns Ruby values into YamlDotNet's events. They wait in a list, since a later alias gives an earlier node its anchor.</summary>
internal sealed partial class YamlDumper
{
    // YamlDotNet 18 garbles an empty list as a key, so this stands in for one. In users' text it is always quoted.
    private const string EmptyListKey = "\uE000";

    // Each time is a copy, and exceptions that hold one another twice would double at each level.
    private const int MostRepeatedExceptions = 10_000;

    private readonly List<ParsingEvent> _events = [];
    private readonly Trail _trail = new();
    private readonly Visits<Written> _visits;
    private readonly ExactForms? _exact;
    private int _anchors, _repeatedExceptions;

    private YamlDumper(bool isExact)
    {
        _visits = new(remembersAll: isExact);
        _exact = isExact ? new(_trail) : null;
    }

    [GeneratedRegex($@"(?<=^[ ?:-]*(?:&\d+ )?(?:!\S+ )?){EmptyListKey}", RegexOptions.Multiline)]
    private static partial Regex StandIn { get; }

    public static string Dump(object? value, bool isExact)
    {
        var dumper = new YamlDumper(isExact);
        dumper.Add(value, depth: 1);

        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart(null, null, isImplicit: false));
        dumper._events.ForEach(emitter.Emit);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());

        // The emitter leaves a space where nil stands. No line of a scalar ends in one, since such text is quoted.
        return StandIn.Replace(text.ToString().Replace(" \n", "\n", StringComparison.Ordinal), "[]");
    }

    private static Scalar EmptyListAsKey(string? tag) =>
        tag is null ? ScalarEvents.Plain(EmptyListKey) : ScalarEvents.Tagged(tag, EmptyListKey, ScalarStyle.Plain);

    private static NodeEvent WithAnchor(NodeEvent node, AnchorName anchor) => node switch
    {
        Scalar scalar => new Scalar(anchor, scalar.Tag, scalar.Value, scalar.Style, scalar.IsPlainImplicit, scalar.IsQuotedImplicit),
        MappingStart => new MappingStart(anchor, node.Tag, isImplicit: node.Tag.IsEmpty, MappingStyle.Any),
        _ => new SequenceStart(anchor, node.Tag, isImplicit: node.Tag.IsEmpty, SequenceStyle.Any),
    };

    private void Add(object? value, int depth, bool isKey = false)
    {
        value = RubyValues.Normalize(value);
        if (value is not null && _visits.TryRecall(value, out Written? written) && TryAddAlias(written))
            return;

        YamlForm form = value is Scalar ready ? new(ready) : _exact?.Of(value) ?? YamlForm.Of(value);
        if (form.Content is Scalar { Value.Length: <= Expansion.FreeChars } brief)
        {
            // Nil is otherwise written as nothing, which a key cannot be.
            _events.Add(isKey && value is null ? ScalarEvents.Plain("~") : brief);
            return;
        }

        written = new(_events.Count, form);
        using (_visits.Enter(value!, written))
            AddNode(form, depth, isKey);

        written.IsWhole = true;
    }

    /// <returns>False if the value must be written again.</returns>
    private bool TryAddAlias(Written target)
    {
        Aliases allowed = target.Form.Aliases;
        if (allowed != Aliases.Anywhere && !target.IsWhole)
            throw Refuse("Ruby cannot read one that refers to itself");

        if (allowed == Aliases.Nowhere && ++_repeatedExceptions > MostRepeatedExceptions)
            throw Refuse("Ruby takes no alias for one, and there are too many repeats");

        if (allowed == Aliases.Nowhere)
            return false;

        var node = (NodeEvent)_events[target.Index];
        if (node.Anchor.IsEmpty)
            _events[target.Index] = node = WithAnchor(node, $"{++_anchors}");

        _events.Add(new AnchorAlias(node.Anchor));
        return true;

        ArgumentException Refuse(string reason) => _trail.CannotKeep("YAML", YamlTags.ClassOf(target.Form.Tag!), reason);
    }

    private void AddNode(YamlForm form, int depth, bool isKey)
    {
        TagName tag = form.Tag is null ? TagName.Empty : new(form.Tag);
        if (form.Content is Scalar scalar)
            _events.Add(scalar);
        else if (depth > RubyValues.MaxDepth)
            throw RubyValues.TooDeep();
        else if (RubyValues.Entries(form.Content) is { } entries)
            AddMap(tag, entries, depth + 1);
        else if (RubyValues.Items(form.Content) is not { } items)
            throw RubyValues.Unsupported(form.Content);
        else if (isKey && !items.Any())
            _events.Add(EmptyListAsKey(form.Tag));
        else
            AddSequence(tag, items, depth + 1);
    }

    private void AddMap(TagName tag, IEnumerable<KeyValuePair<object?, object?>> entries, int depth)
    {
        _events.Add(new MappingStart(AnchorName.Empty, tag, isImplicit: tag.IsEmpty, MappingStyle.Any));
        foreach (var (key, value) in entries)
        {
            Add(key, depth, isKey: true);
            AddAt(key, value, depth);
        }

        _events.Add(new MappingEnd());
    }

    private void AddSequence(TagName tag, IEnumerable<object?> items, int depth)
    {
        _events.Add(new SequenceStart(AnchorName.Empty, tag, isImplicit: tag.IsEmpty, SequenceStyle.Any));
        foreach (var (index, item) in items.Index())
            AddAt(RubyValues.Box(index), item, depth);

        _events.Add(new SequenceEnd());
    }

    private void AddAt(object? step, object? value, int depth)
    {
        _trail.Enter(step);
        Add(value, depth);
        _trail.Leave();
    }

    /// <summary>A node that an alias may refer to, by its place among the events.</summary>
    private sealed record Written(int Index, YamlForm Form)
    {
        public bool IsWhole { get; set; }
    }
}
