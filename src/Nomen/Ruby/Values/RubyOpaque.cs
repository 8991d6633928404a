using System.Text.Json.Serialization;
using Nomen.Json;

namespace Nomen.Ruby;

/// <summary>A Ruby value with no plain .NET equivalent, kept as the text that stood for it.</summary>
/// <remarks>
/// <para>Only the readers make one, so its text is always one whole value. Two are equal when their texts are.</para>
/// <para>Thread safety: immutable.</para>
/// </remarks>
[JsonConverter(typeof(RubyOpaqueJsonConverter))]
public sealed record RubyOpaque
{
    internal RubyOpaque(RubyOpaqueKind kind, string text) => (Kind, Text) = (kind, text);

    /// <summary>What the text appears to be.</summary>
    public RubyOpaqueKind Kind { get; }

    /// <summary>The text, exactly as it was read.</summary>
    public string Text { get; }

    /// <summary>Returns <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}

/// <summary>What a <see cref="RubyOpaque"/> stands for.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum RubyOpaqueKind
{
    /// <summary>An object's dump: <c>#&lt;User id: 1&gt;</c> or <c>Set[1, 2]</c>.</summary>
    Dump,

    /// <summary>A constant or class: <c>Admin::User</c>.</summary>
    Constant,

    /// <summary>A range: <c>1..5</c>.</summary>
    Range,

    /// <summary>A regular expression: <c>/a+/i</c>.</summary>
    Regexp,

    /// <summary>A rational or complex number: <c>(1/3)</c> or <c>(1+2i)</c>.</summary>
    Number,

    /// <summary>A time or date that no .NET type holds exactly as it was written.</summary>
    Time,

    /// <summary>A value that was left out: <c>[FILTERED]</c>, or a cycle's <c>[...]</c> or <c>{...}</c>.</summary>
    Omitted,
}
