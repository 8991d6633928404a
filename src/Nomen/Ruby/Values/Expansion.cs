using System.Numerics;

namespace Nomen.Ruby;

/// <summary>A value that may be referred to again, and what walking it costs.</summary>
/// <param name="Value">The value.</param>
/// <param name="Size">One for each value, character and digit in it. It is negative while the value is being read.</param>
/// <param name="Height">The levels of containers in it.</param>
/// <param name="ReachesCycle">Whether something in it refers back to a value that was still being read.</param>
internal readonly record struct Measured(object? Value, long Size, int Height = 0, bool ReachesCycle = false)
{
    public bool IsUnfinished => Size < 0;

    public static Measured Unfinished(object? value) => new(value, Size: -1, ReachesCycle: true);
}

/// <summary>
/// Keeps YAML's aliases and Marshal's links within the limits. They cost nothing to load, but whoever walks the result
/// pays for all that they stand for, and a few lines can stand for billions of values.
/// </summary>
/// <remarks>Nomen.Yaml compiles this file too.</remarks>
/// <param name="inputLength">The bytes or characters that are being read.</param>
/// <param name="isUnlimited">Whether only the reader's own work is limited, since the caller will not expand the links.</param>
internal sealed class Expansion(long inputLength, bool isUnlimited)
{
    public const long LeastLimit = 100_000_000;

    /// <summary>Ruby writes every repeat of a key or a frozen string as a link. One that is this short counts as if it stood there.</summary>
    public const int FreeChars = 256;

    private readonly long _limit = LimitFor(inputLength);
    private long _size, _repeated, _work;
    private int _deepest, _cyclicLinks;

    public string TooLarge => $"stand for more than the limit of {_limit / 1_000_000} million values and characters";

    // The records of Rails link to their columns' types, and so stand for some 15 times their bytes.
    public static long LimitFor(long inputLength) => Math.Max(LeastLimit, 100 * inputLength);

    /// <summary>About as many characters as a value without parts takes to write.</summary>
    public static long LengthOf(object? value) => value switch
    {
        string text => text.Length,
        Symbol symbol => symbol.Name.Length,
        byte[] bytes => bytes.Length,
        BigInteger number => number.GetBitLength() * 3 / 10,
        RubyOpaque opaque => opaque.Text.Length,
        _ => 0,
    };

    public void Add(long size) => _size += size;

    /// <summary>Starts to measure a value that reaches at least to a depth.</summary>
    public Start Open(int reach)
    {
        var start = new Start(_size++, _deepest, _cyclicLinks);
        _deepest = reach;
        return start;
    }

    public bool ReachedCycle(Start start) => _cyclicLinks != start.CyclicLinks;

    /// <summary>Ends the measuring of a value that stands at a depth.</summary>
    public Measured Close(Start start, object? value, int depth)
    {
        var measured = new Measured(value, _size - start.Size, _deepest - depth, ReachedCycle(start));
        _deepest = Math.Max(_deepest, start.Deepest);
        return measured;
    }

    /// <summary>Whether the nesting is still within the limit, with a value repeated at a depth.</summary>
    public bool FitsAt(Measured repeated, int depth)
    {
        if (isUnlimited || repeated.ReachesCycle)
            return true;

        _deepest = Math.Max(_deepest, depth + repeated.Height);
        return _deepest <= RubyValues.MaxDepth;
    }

    /// <summary>Whether all that is repeated is still within the limit, with this value once more.</summary>
    public bool TryRepeat(Measured repeated)
    {
        // Whoever walks a cycle must remember where it has been, and so enters its values once.
        if (repeated.ReachesCycle)
            _cyclicLinks++;

        if (repeated.ReachesCycle || isUnlimited)
            return true;

        _size += repeated.Size;
        _repeated += repeated is { Height: 0, Size: <= FreeChars } ? 0 : repeated.Size;
        return _repeated <= _limit;
    }

    /// <summary>Whether the reader may do so many steps more of its own, as in a merge.</summary>
    public bool TryWork(long steps) => (_work += steps) <= _limit;

    /// <summary>Whether the reader may hash this as a key. An object in it is hashed by reference.</summary>
    public bool TryHash(object? key) => key is Symbol or string { Length: <= FreeChars } || TryWalk(key, opensObjects: false);

    /// <summary>Whether the reader may write this as text, as it does the ends of a range.</summary>
    public bool TryPrint(object? value) => TryWalk(value, opensObjects: true);

    private bool TryWalk(object? value, bool opensObjects)
    {
        // Keys that contain themselves all have one hash, so each is compared with all the others.
        const long CostOfEndlessKey = 100_000;
        return TryWork(WalkEnds(value, opensObjects, depth: 0) ? 0 : CostOfEndlessKey);
    }

    private bool WalkEnds(object? value, bool opensObjects, int depth)
    {
        if (depth > RubyValues.MaxDepth || !TryWork(1 + LengthOf(value)))
            return false;

        IEnumerable<object?> parts = value switch
        {
            List<object?> items => items,
            RubyHash hash => hash.Keys.Concat(hash.Values),
            RubyObject inner when opensObjects => inner.Attributes.Values,
            _ => [],
        };
        foreach (object? part in parts)
        {
            if (!WalkEnds(part, opensObjects, depth + 1))
                return false;
        }

        return true;
    }

    /// <summary>The counts before a value.</summary>
    internal readonly record struct Start(long Size, int Deepest, int CyclicLinks);
}
