using Nomen.Ruby;

namespace Nomen.Cli.Input;

/// <summary>Measures values with links by entering each container once: what writing them out would take, and what they have in them.</summary>
internal sealed class ValueSurvey
{
    private readonly Dictionary<object, Extent> _known = new(ReferenceEqualityComparer.Instance);

    public ValueSurvey(IEnumerable<object?> values)
    {
        foreach (object? value in values)
        {
            Extent extent = Measure(value, depth: 0);
            Size += extent.Size;
            Height = Math.Max(Height, extent.Height);
            HasCycle |= extent.ReachesCycle;
        }
    }

    /// <summary>The values and characters, with each link standing for its target. What reaches a cycle is counted once.</summary>
    public double Size { get; }

    public int Height { get; }

    public bool HasCycle { get; }

    public List<RubyObject> Exceptions { get; } = [];

    private Extent Measure(object? value, int depth)
    {
        if (value is not (List<object?> or RubyHash or RubyObject))
            return new(1 + Expansion.LengthOf(value), Height: 0, ReachesCycle: false);

        if (_known.TryGetValue(value, out Extent known))
            return known;

        if (depth > RubyValues.MaxDepth)
            return new(1, Height: 1, ReachesCycle: false);

        if (value is RubyObject { Kind: RubyObjectKind.Exception } exception)
            Exceptions.Add(exception);

        var reference = new Extent(1, Height: 0, ReachesCycle: true);
        _known[value] = reference;
        Extent extent = MeasureParts(value, depth + 1);
        if (!extent.ReachesCycle)
            _known[value] = extent;

        return extent;
    }

    private Extent MeasureParts(object container, int depth)
    {
        var sum = new Extent(1, Height: 1, ReachesCycle: false);
        if (container is RubyHash hash)
        {
            foreach (var (key, value) in hash)
                sum = sum.With(Measure(key, depth)).With(Measure(value, depth));
        }
        else if (container is RubyObject inner)
        {
            foreach (var (_, value) in inner.Attributes)
                sum = sum.With(Measure(value, depth));
        }
        else
        {
            foreach (object? item in (List<object?>)container)
                sum = sum.With(Measure(item, depth));
        }

        return sum;
    }

    // A size doubles with each level of links, and would overflow an integer.
    private readonly record struct Extent(double Size, int Height, bool ReachesCycle)
    {
        public Extent With(Extent part) => new(Size + part.Size, Math.Max(Height, part.Height + 1), ReachesCycle || part.ReachesCycle);
    }
}
