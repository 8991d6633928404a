using System.Numerics;

namespace Nomen.Ruby;

/// <summary>The keys, attributes and indexes that lead to the value at hand, for errors.</summary>
/// <remarks>Nomen.Yaml compiles this file too.</remarks>
internal sealed class Trail
{
    private readonly List<object?> _steps = [];

    public int Depth => _steps.Count;

    public object? LastStep => _steps[^1];

    /// <summary>"[:lines, 0]", the arguments that <c>Dig</c> would take. Null at the top.</summary>
    public string? Path => Depth == 0 ? null : $"[{string.Join(", ", _steps.Select(Describe))}]";

    public string Place => $"at {Path ?? "the top"}";

    public void Enter(object? step) => _steps.Add(step);

    public void Leave() => _steps.RemoveAt(_steps.Count - 1);

    /// <summary>The error for a value that a format would change.</summary>
    /// <remarks>The entry in its data lets the command line name the option that helps.</remarks>
    public ArgumentException CannotKeep(string format, string className, string reason) =>
        new($"{format} cannot keep the {className} {Place}: {reason}.") { Data = { [nameof(CannotKeep)] = className } };

    /// <summary>A key as Ruby prints it, unless it has parts. Those may be as large as all the data.</summary>
    public static string Describe(object? step) => RubyValues.Normalize(step) switch
    {
        RubyObject key => $"#<{key.ClassName}>",
        RubyHash => "{...}",
        List<object?> => "[...]",
        null or string or byte[] or Symbol or bool or long or double or decimal or BigInteger => RubyLiteral.Inspect(step),
        DateOnly or DateTime or DateTimeOffset or RubyOpaque => RubyLiteral.Inspect(step),
        var other => $"#<{other.GetType().Name}>",
    };
}
