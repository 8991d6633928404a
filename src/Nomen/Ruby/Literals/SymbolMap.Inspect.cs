using Nomen.Ruby;

namespace Nomen;

// All that the map knows of Ruby's values.
public sealed partial class SymbolMap<TValue>
{
    /// <inheritdoc cref="RubyHash.ToString"/>
    public override string ToString() => InspectWriter.Describe(this);
}
