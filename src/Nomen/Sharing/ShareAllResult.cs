namespace Nomen;

/// <summary>What <see cref="SharedString.ShareAll"/> did.</summary>
/// <remarks>Compares by value; the default is all zeros. Thread safety: immutable.</remarks>
public readonly record struct ShareAllResult
{
    internal ShareAllResult(long changedReferences, long savedBytes) => (ChangedReferences, SavedBytes) = (changedReferences, savedBytes);

    /// <summary>The fields and elements that now refer to another string object.</summary>
    public long ChangedReferences { get; }

    /// <summary>The size of the strings that they let go, each counted once. The collector frees those that nothing else holds.</summary>
    public long SavedBytes { get; }
}
