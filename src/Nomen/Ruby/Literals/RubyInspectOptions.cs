namespace Nomen.Ruby;

/// <summary>How <see cref="RubyLiteral.Inspect(object?, RubyInspectOptions)"/> lays out its text.</summary>
/// <remarks>Compares by value; the default is Ruby 4.0's <c>inspect</c>. Thread safety: immutable.</remarks>
public readonly record struct RubyInspectOptions
{
    /// <summary>Writes hashes as Ruby did before 3.4: <c>{:a=&gt;1}</c>.</summary>
    public bool OldHashStyle { get; init; }

    /// <summary>Puts each element on a line of its own, indented by two spaces a level.</summary>
    public bool Indented { get; init; }
}
