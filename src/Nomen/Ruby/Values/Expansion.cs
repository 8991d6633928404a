namespace Nomen.Ruby;

/// <summary>A value that may be referred to again, and what walking it costs.</summary>
/// <param name="Value">The value.</param>
/// <param name="Size">One for each value and each character in it.</param>
/// <param name="Height">The levels of containers in it.</param>
internal readonly record struct Measured(object? Value, long Size, int Height);

/// <summary>
/// Keeps YAML's aliases and Marshal's links within the limits. They cost nothing to load, but whoever walks the result
/// pays for all that they stand for, and a few lines can stand for billions of values.
/// </summary>
/// <remarks>Nomen.Yaml compiles this file too.</remarks>
internal sealed class Expansion
{
    public const string TooLarge = "stand for more than the limit of 10 million values and characters";

    private const long MaxRepeated = 10_000_000;

    private long _size, _repeated;
    private int _deepest;

    public void Add(long size) => _size += size;

    /// <summary>Starts to measure a value that reaches at least to a depth.</summary>
    public (long Size, int Deepest) Open(int reach)
    {
        var before = (_size++, _deepest);
        _deepest = reach;
        return before;
    }

    /// <summary>Ends the measuring of a value that stands at a depth.</summary>
    public Measured Close((long Size, int Deepest) before, object? value, int depth)
    {
        var measured = new Measured(value, _size - before.Size, _deepest - depth);
        _deepest = Math.Max(_deepest, before.Deepest);
        return measured;
    }

    /// <summary>Whether the nesting is still within the limit, with a value repeated at a depth.</summary>
    public bool FitsAt(Measured repeated, int depth) => (_deepest = Math.Max(_deepest, depth + repeated.Height)) <= RubyValues.MaxDepth;

    /// <summary>Whether all that is repeated is still within the limit, with this much more.</summary>
    public bool TryRepeat(long size)
    {
        _size += size;
        return (_repeated += size) <= MaxRepeated;
    }
}
