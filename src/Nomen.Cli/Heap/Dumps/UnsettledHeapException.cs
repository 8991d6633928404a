using Nomen.Cli.Input;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>A dump was written while the collector was moving objects.</summary>
internal sealed class UnsettledHeapException(InputException forFile) : Exception(forFile.Message)
{
    /// <summary>What to tell a user who named the dump.</summary>
    public InputException ForFile { get; } = forFile;
}
