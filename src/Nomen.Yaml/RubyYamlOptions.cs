namespace Nomen.Yaml;

/// <summary>Where <see cref="RubyYaml"/> departs from Psych.</summary>
/// <remarks>Compares by value; the default is Psych's behaviour. Thread safety: immutable.</remarks>
public readonly record struct RubyYamlOptions
{
    /// <summary>Keeps plain text that starts with two colons, as in <c>host: ::1</c>, a string. To Psych it is a symbol.</summary>
    public bool DoubleColonIsText { get; init; }
}
