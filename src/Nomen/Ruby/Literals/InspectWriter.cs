using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>Writes a tree of values as Ruby's <c>inspect</c> does.</summary>
internal ref struct InspectWriter(RubyInspectOptions options, Span<char> initial)
{
    // The containers being written. Meeting one of them again is a cycle.
    private HashSet<object>? _open;
    private bool _hasCycle;
    private TextBuffer _text = new(initial);

    private readonly int Depth => _open?.Count ?? 0;

    public static string Write(object? value, RubyInspectOptions options)
    {
        var writer = new InspectWriter(options, stackalloc char[TextBuffer.StackSize]);
        writer.Append(value);
        return writer._text.ToStringAndRelease();
    }

    /// <summary>What Ruby's <c>to_s</c> gives.</summary>
    public static string ToText(object? value) => value switch
    {
        null or string or Symbol or char => value?.ToString() ?? "",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Write(value, default),
    };

    /// <summary>For messages, which must not fail: a value with no Ruby form is named by its type.</summary>
    public static string Describe(object? value)
    {
        try
        {
            return Write(value, default);
        }
        catch (ArgumentException)
        {
            return $"#<{TypeNames.Full(value!.GetType())}>";
        }
    }

    private static string? Scalar(object? value) => value switch
    {
        null => "nil",
        bool flag => flag ? "true" : "false",
        long or BigInteger or decimal => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
        double number => ScalarText.Of(number),
        DateTimeOffset time => ScalarText.Of(time),
        DateTime time => ScalarText.Of(time),
        DateOnly date => ScalarText.Of(date),
        RubyOpaque opaque => opaque.Text,
        _ => null,
    };

    private void Append(object? value)
    {
        value = RubyValues.Normalize(value);
        if (value is string text)
            Quoting.AppendString(ref _text, text);
        else if (value is Symbol symbol)
            Quoting.AppendSymbol(ref _text, symbol.Name);
        else if (value is byte[] bytes)
            Quoting.AppendBytes(ref _text, bytes);
        else if (Scalar(value) is { } scalar)
            _text.Append(scalar);
        else if (value is RubyObject inner)
            AppendObject(inner);
        else if (RubyValues.Entries(value) is { } entries)
            AppendContainer(value!, entries, isHash: true);
        else if (RubyValues.Items(value) is { } items)
            AppendContainer(value!, items.Select(item => new KeyValuePair<object?, object?>(null, item)), isHash: false);
        else
            throw RubyValues.Unsupported(value!);
    }

    private void AppendContainer(object container, IEnumerable<KeyValuePair<object?, object?>> entries, bool isHash)
    {
        if (!TryOpen(container))
        {
            _text.Append(isHash ? "{...}" : "[...]");
            return;
        }

        _text.Append(isHash ? '{' : '[');
        bool any = false;
        foreach (var (key, value) in entries)
        {
            if (any)
                _text.Append(options.Indented ? "," : ", ");

            any = true;
            BreakLine();
            if (isHash)
                AppendKey(key);

            Append(value);
        }

        _open.Remove(container);
        if (any)
            BreakLine();

        _text.Append(isHash ? '}' : ']');
    }

    private void AppendObject(RubyObject value)
    {
        bool isStruct = value.Kind == RubyObjectKind.Struct;
        _text.Append(isStruct ? "#<struct " : "#<");
        _text.Append(value.ClassName);
        if (!TryOpen(value))
        {
            _text.Append(isStruct ? ":...>" : " ...>");
            return;
        }

        foreach (var (index, (name, attribute)) in value.Attributes.Index())
        {
            _text.Append(index > 0 ? "," : "");
            _text.Append(options.Indented ? "" : " ");
            BreakLine();
            _text.Append(name.Kind is SymbolKind.Local or SymbolKind.Constant ? $"{(isStruct ? "" : "@")}{name}" : name.Inspect());
            _text.Append('=');
            Append(attribute);
        }

        _open.Remove(value);
        _text.Append('>');
    }

    /// <returns>False if it is being written already.</returns>
    [MemberNotNull(nameof(_open))]
    private bool TryOpen(object container)
    {
        _open ??= new(ReferenceEqualityComparer.Instance);
        bool isNew = _open.Add(container);
        _hasCycle |= !isNew;

        // Ruby prints every path that does not repeat a value. Twenty values that all refer to each other have 10^18.
        if (_hasCycle && _text.Length > Expansion.LeastLimit)
            throw new ArgumentException("The value's cycles make its text longer than the limit of 100 million characters.");

        return Depth <= RubyValues.MaxDepth ? isNew : throw RubyValues.TooDeep();
    }

    private void AppendKey(object? key)
    {
        if (key is Symbol symbol && !options.OldHashStyle)
        {
            Quoting.AppendLabel(ref _text, symbol.Name);
            _text.Append(' ');
        }
        else
        {
            Append(key);
            _text.Append(options.OldHashStyle ? "=>" : " => ");
        }
    }

    private void BreakLine()
    {
        if (!options.Indented)
            return;

        _text.Append('\n');
        _text.Extend(2 * Depth).Fill(' ');
    }
}
