namespace Nomen.Yaml;

/// <summary>Where <see cref="RubyYaml"/> departs from Psych.</summary>
/// <remarks>Compares by value; the default is Psych's behaviour. Thread safety: immutable.</remarks>
public readonly record struct RubyYamlOptions
{
    /// <summary>Keeps plain text that starts with two colons, as in <c>host: ::1</c>, a string. To Psych it is a symbol.</summary>
    public bool DoubleColonIsText { get; init; }

    /// <summary>Reads objects of Ruby classes, as data: a well-known class gives its value, and any other a <see cref="Ruby.RubyObject"/>.</summary>
    /// <remarks>Nothing is executed, and no tag constructs a .NET type.</remarks>
    public bool AllowObjects { get; init; }

    /// <inheritdoc cref="Ruby.RubyMarshalOptions.AllowCycles"/>
    public bool AllowCycles { get; init; }

    /// <summary>Lifts the limit on what aliases stand for. Set it only if the value is dumped exactly, or dug into, rather than walked.</summary>
    public bool UnlimitedLinks { get; init; }

    /// <summary>Keeps all that Ruby could tell apart, so that Ruby reads the same value from what is dumped again, as YAML or as Marshal.</summary>
    /// <remarks>
    /// Loading gives a value its <see cref="Ruby.RubyOrigin"/>. Dumping writes Ruby's tags, such as <c>BigDecimal</c> for a decimal, and
    /// anchors for what is shared. It refuses a value that Ruby would read as another.
    /// </remarks>
    public bool Exact { get; init; }

    /// <summary>Keeps a float that a <see cref="double"/> would round; see <see cref="Ruby.RubyLiteral.Parse(string, bool)"/>.</summary>
    public bool KeepDigits { get; init; }

    /// <summary>What to do about a key that is written twice in one map. By default the last value is kept. Merged keys are no repeats.</summary>
    public KeyConflict? RepeatedKeys { get; init; }
}
