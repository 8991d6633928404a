using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap;

// These records are the --json output, which scripts rely on. Members may be added, never renamed or removed.
internal sealed record HeapReport(string Source, long HeapBytes, long StringBytes, long SavedBytes, IReadOnlyList<HeapFieldReport> Fields);

internal sealed record HeapFieldReport(
    string Path,
    long Count,
    long Objects,
    long Distinct,
    bool Capped,
    long StringBytes,
    long SharedBytes,
    long SymbolBytes,
    long SavedBytes,
    string Advice,
    IReadOnlyList<CommonValue> Commonest);
